import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { ALGORITHM_NAMES, ALGORITHMS } from '../../scene/algorithms.ts';
import type { SceneCamera } from '../../scene/schema.ts';
import { useSceneState } from '../../state/context.ts';
import { createCamera, type ViewCamera } from '../../render/camera.ts';
import { CopyPass } from '../../render/passes/copy-pass.ts';
import { gridShape } from './grid-shape.ts';
import { useDraw, useOwned, usePictures, type ComparisonProps, type Draw } from './hooks.ts';
import { ProgressNote } from './ProgressNote.tsx';
import { clearCanvas, within } from './snapshot.ts';
import { Watch } from '../watch.ts';

const UNBAKED = ALGORITHM_NAMES.filter((name) => name !== 'baked');

/** Gives the same camera for as long as the pose and the aspect stay, since a new one makes every picture stale. */
function cameraKeeper(): (pose: SceneCamera, aspect: number) => ViewCamera {
  const watch = new Watch();
  let camera: ViewCamera;
  return (pose, aspect) => (watch.isNew(pose, aspect) ? (camera = createCamera(pose, aspect)) : camera);
}

/** Every algorithm in a cell of its own. Baked has one if the scene has a bake. */
export function GridView(props: ComparisonProps): ReactNode {
  const { view } = props;
  const names = useSceneState(({ document }) => (document.lightmaps ? ALGORITHM_NAMES : UNBAKED));
  const [columnCount, setColumnCount] = useState<number>();
  // One more cell in each frame, since each has a program to compile and all at once would stall the page.
  const [shownCount, setShownCount] = useState(1);
  const [isTraced, setTraced] = useState(false);
  const pictures = usePictures(props);
  const copy = useOwned(() => new CopyPass());
  const cameraFor = useMemo(() => cameraKeeper(), []);

  const draw = useCallback<Draw>(
    ({ renderer, mounted }) => {
      const canvas = renderer.domElement;
      const { columns, rows } = gridShape(names.length, canvas.width / canvas.height);
      const [width, height] = [Math.ceil(canvas.width / columns), Math.ceil(canvas.height / rows)];
      const shot = { view, width, height, camera: cameraFor(mounted.document.camera, width / height) };
      const textures = pictures.all(shot, names.slice(0, shownCount));
      clearCanvas(renderer);
      renderer.autoClear = false;
      textures.forEach((texture, index) => {
        const x = Math.round((canvas.width * (index % columns)) / columns);
        const top = Math.round((canvas.height * Math.floor(index / columns)) / rows);
        within(renderer, x, canvas.height - top - height, shot, () => copy.render(renderer, texture));
      });
      renderer.autoClear = true;
      setColumnCount(columns);
      setShownCount(Math.min(shownCount + 1, names.length));
      setTraced(pictures.isTraced);
    },
    [pictures, copy, cameraFor, view, names, shownCount],
  );
  useDraw(props, draw);

  return (
    <ul className="compare-grid" aria-label="Algorithms" style={{ gridTemplateColumns: `repeat(${columnCount}, 1fr)` }}>
      {columnCount &&
        names.map((name) => (
          <li key={name}>
            <p className="compare-label floating">
              {ALGORITHMS[name].label}
              <ProgressNote algorithm={name} isTraced={isTraced} />
            </p>
          </li>
        ))}
    </ul>
  );
}
