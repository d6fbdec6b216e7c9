import { useCallback, useState, type CSSProperties, type ReactNode } from 'react';
import { ALGORITHM_NAMES, ALGORITHMS, type Algorithm } from '../../scene/algorithms.ts';
import { updateSection } from '../../scene/edits/update.ts';
import type { Spot } from '../../state/comparing.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { Divider } from './Divider.tsx';
import { useDraw, useOwned, usePictures, wholeView, type ComparisonProps, type Draw } from './hooks.ts';
import { lensPair, type Size } from './layout.ts';
import { LensPair } from './Magnifier.tsx';
import { PiecePainter } from './piece-painter.ts';
import { ProgressNote } from './ProgressNote.tsx';
import { ScreenQuad } from './screen-quad.ts';
import { clearCanvas, Snapshot } from './snapshot.ts';
import splitShader from './split.glsl?raw';

/** Where the divider's grip may be, the best first, and the room that it needs. All are fractions of the height. */
const GRIP = { places: [0.5, 0.68, 0.32, 0.85], clearance: 0.08 };

/** The divider breaks off where it would cross the lenses, and its grip hides neither them nor the penumbra. */
function dividerStyle(divider: Spot, magnifier: Spot | undefined, canvas: Size | undefined): CSSProperties {
  const at = divider.x * (canvas?.width ?? 0);
  const lenses = magnifier && canvas ? lensPair(magnifier, canvas) : [];
  const crossed = lenses.find(({ target }) => target.x <= at && at <= target.x + target.width)?.target;
  const [from, to] = crossed ? [crossed.y, crossed.y + crossed.height].map((y) => y / canvas!.height) : [0, 0];
  const isClear = (y: number) => Math.min(Math.abs(y - divider.y), Math.max(from - y, y - to)) > GRIP.clearance;
  const fractions = { at: divider.x, grip: GRIP.places.find(isClear) ?? GRIP.places[0], from, to };
  return Object.fromEntries(Object.entries(fractions).map(([name, value]) => [`--${name}`, `${100 * value}%`]));
}

/** The scene's own algorithm left of a divider and another right of it. Both fill the view, so handles fit both. */
export function SplitView(props: ComparisonProps): ReactNode {
  const { view, highlight } = props;
  const { edit, setView, getState } = useSceneStore();
  const own = useSceneState((state) => state.document.shadows.algorithm);
  const rival = useSceneState((state) => state.view.rival);
  const { divider, magnifier } = useSceneState((state) => state.view);
  const [isTraced, setTraced] = useState(false);
  const pictures = usePictures(props);
  const outlines = useOwned(() => new Snapshot());
  const quad = useOwned(() => new ScreenQuad(splitShader));
  const lenses = useOwned(() => new PiecePainter());

  const draw = useCallback<Draw>(
    (stage, state) => {
      const { renderer, mounted } = stage;
      const now = getState().view;
      const shot = wholeView(stage, view);
      const [left, right] = pictures.all(shot, [own, rival]);
      const outline = outlines.of(renderer, shot, [mounted, stage.posers.revision, highlight], () => {
        clearCanvas(renderer);
        highlight?.(state, stage.arrange(shot));
      });
      quad.render(renderer, { left, right, outline, divider: now.divider.x * shot.width });
      if (now.magnifier) lenses.paint(renderer, [left, right], lensPair(now.magnifier, shot));
      setTraced(pictures.isTraced);
    },
    [getState, pictures, outlines, quad, lenses, view, highlight, own, rival],
  );
  const canvas = useDraw(props, draw);

  return (
    <div className="compare-split" style={dividerStyle(divider, magnifier, canvas)}>
      {canvas && <LensPair canvas={canvas} algorithms={[own, rival]} />}
      <Divider at={divider.x} onMove={(x) => setView({ divider: { ...divider, x } })} />
      <div className="compare-sides">
        <Side
          label="Left of the divider"
          value={own}
          isTraced={isTraced}
          onChange={(algorithm) => edit(updateSection('shadows', { algorithm }))}
        />
        <Side
          label="Right of the divider"
          value={rival}
          isTraced={isTraced}
          onChange={(algorithm) => setView({ rival: algorithm })}
        />
      </div>
    </div>
  );
}

interface SideProps {
  readonly label: string;
  readonly value: Algorithm;
  readonly isTraced: boolean;
  readonly onChange: (algorithm: Algorithm) => void;
}

function Side({ label, value, isTraced, onChange }: SideProps): ReactNode {
  return (
    <div className="compare-label floating">
      <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value as Algorithm)}>
        {ALGORITHM_NAMES.map((name) => (
          <option key={name} value={name}>
            {ALGORITHMS[name].label}
          </option>
        ))}
      </select>
      <ProgressNote algorithm={value} isTraced={isTraced} />
    </div>
  );
}
