import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import { Vector2, Vector3 } from 'three';
import type { SceneLight } from '../scene/schema.ts';
import { shownLights } from '../scene/tree.ts';
import { useSceneState, useSceneStore } from '../state/context.ts';
import { useClock } from '../state/playback.ts';
import { Screen } from '../viewport/handles/screen.ts';
import { listenForClicks } from '../viewport/selection/click.ts';
import type { Mounted, Stage } from '../render/stage.ts';
import { Crosshair } from './Crosshair.tsx';
import { LightChoice } from './LightChoice.tsx';
import { ProbePanel } from './ProbePanel.tsx';
import { Prober, type Reading } from './prober.ts';

/** A changed scene must rest this long before it is probed again, so that a drag has the GPU to itself. */
const REST_MS = 120;

const INVITATION =
  'Click a surface to see how its shadow is worked out, or focus the crosshair and move it with the arrow keys. ' +
  'The edge of a shadow shows the most.';
const NO_LIGHT = 'No light is on. The probe reads the map of one light, and not those of the environment.';

/** A place in the view, in fractions of its width and height from the top left. */
interface Click {
  readonly at: Vector2;
  readonly mounted: Mounted;
  /** Set where more are likely to follow at once, as under a held key. */
  readonly waits?: boolean;
}

/** Where the probe was put: in the view, or on a point of the world. */
type Spot = Click | Vector3;

interface Found {
  readonly reading: Reading | string;
  readonly truth?: number | string;
}

/** Undefined once the point has left the view. */
function placeOf(spot: Spot, anchors: WeakMap<Spot, Vector3>, stage: Stage): Vector2 | undefined {
  if (spot instanceof Vector3) return project(spot, stage);
  const anchor = anchors.get(spot);
  return anchor && stage.mounted.camera !== spot.mounted.camera ? project(anchor, stage) : spot.at;
}

function project(point: Vector3, stage: Stage): Vector2 | undefined {
  const { clientWidth, clientHeight } = stage.renderer.domElement;
  const screen = new Screen(stage.mounted.document.camera, new Vector2(clientWidth, clientHeight));
  const at = screen.project(point).divide(screen.size);
  return Math.min(at.x, at.y) >= 0 && Math.max(at.x, at.y) < 1 ? at : undefined;
}

/** Lies over the view, probes the pixel that is clicked, and does so again whenever the scene has changed. */
export default function Probe({ stage }: { readonly stage: Stage }): ReactNode {
  const { setView, select, clock } = useSceneStore();
  const selection = useSceneState((state) => state.selection);
  const isPlaying = useClock(({ playing }) => playing);
  // Each frame reports its time to the store, so this is never behind the picture.
  const mounted = useSceneState(() => stage.mounted);
  const pose = useSceneState(() => !clock.playing && stage.posers.revision);
  const prober = useMemo(() => new Prober(stage), [stage]);
  const given = useSceneState((state) => state.view.probePoint);
  // The user's own choice holds until the view's settings name another point.
  const [placed, setPlaced] = useState<{ readonly click: Click; readonly over: typeof given }>();
  const spot = useMemo(
    () => (placed && placed.over === given ? placed.click : given && new Vector3(...given)),
    [placed, given],
  );
  const [found, setFound] = useState<Found>();
  // The point of the world that a click found. The probe stays on it as the camera moves.
  const [anchors] = useState(() => new WeakMap<Spot, Vector3>());
  const canvas = stage.renderer.domElement;
  const lights = shownLights(mounted.document);
  const light = lights.find(({ id }) => selection.includes(id)) ?? lights.at(0);

  const place = useCallback(
    (at: Vector2, waits = false) => {
      // A reading is of one pose.
      clock.setPlaying(false);
      setPlaced({ click: { at, mounted: stage.mounted, waits }, over: given });
    },
    [clock, stage, given],
  );

  useEffect(() => () => prober.dispose(), [prober]);
  useEffect(
    () =>
      listenForClicks(canvas, ({ clientX, clientY }) => {
        const { left, top, width, height } = canvas.getBoundingClientRect();
        place(new Vector2((clientX - left) / width, (clientY - top) / height));
      }),
    [canvas, place],
  );

  useEffect(() => {
    if (!spot || !light || isPlaying) return undefined;
    const running = new AbortController();
    async function probe(chosen: Spot, probed: SceneLight): Promise<void> {
      const at = placeOf(chosen, anchors, stage);
      if (!at) return setFound({ reading: 'The probed point is out of view. Click another.' });
      // A click on the line between two pixels is on the second, however the division has rounded.
      const [x, y] = [at.x * canvas.width, at.y * canvas.height].map((place) => Math.floor(place + 1e-6));
      const pixel = new Vector2(x, canvas.height - 1 - y);
      const reading = prober.read(pixel, probed);
      if (typeof reading === 'string') return setFound({ reading });
      if (!anchors.has(chosen)) anchors.set(chosen, reading.position);
      setFound({ reading });
      const truth = await prober
        .traceTruth(pixel, probed, running.signal)
        .catch((error: Error) => `The point could not be ray traced: ${error.message}.`);
      if (!running.signal.aborted) setFound({ reading, truth });
    }
    const isFresh = 'at' in spot && spot.mounted === mounted && !spot.waits;
    const timer = setTimeout(() => void probe(spot, light), isFresh ? 0 : REST_MS);
    return () => {
      clearTimeout(timer);
      running.abort();
    };
  }, [spot, light, isPlaying, mounted, pose, anchors, canvas, prober, stage]);

  const at = spot && placeOf(spot, anchors, stage);
  return (
    <div className="probe" data-across={at && at.x < 0.5 && 'left'}>
      <Crosshair at={at} view={canvas} takesFocus={!given} onPlace={(to) => place(to, true)} />
      <ProbePanel
        reading={light ? (!isPlaying && found?.reading) || INVITATION : NO_LIGHT}
        truth={found?.truth}
        onClose={() => setView({ probe: false })}
      >
        {light && <LightChoice lights={lights} chosen={light} onChoose={(id) => select([id])} />}
      </ProbePanel>
    </div>
  );
}
