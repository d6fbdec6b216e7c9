import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import { createCamera, type ViewCamera } from '../../render/camera.ts';
import type { Stage } from '../../render/stage.ts';
import { ALGORITHMS } from '../../scene/algorithms.ts';
import { gridAlgorithms, type CloseUp } from '../../state/comparing.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import type { SceneStore } from '../../state/store.ts';
import { viewedCamera } from '../navigation/viewed-camera.ts';
import { listenForClicks } from '../selection/click.ts';
import { Watch } from '../watch.ts';
import { cellCamera } from './cell-camera.ts';
import { placeOf, useDraw, useOwned, usePictures, type ComparisonProps, type Draw } from './hooks.ts';
import { gridLenses, gridOf, type Grid } from './layout.ts';
import { Magnifier } from './Magnifier.tsx';
import { PiecePainter } from './piece-painter.ts';
import { ProgressNote } from './ProgressNote.tsx';
import { clearCanvas } from './snapshot.ts';
import { pointAt } from './survey.ts';

/** The span of a close-up that the user has placed. */
const CLICKED_SPAN = 0.2;

function cameraOf({ renderer, mounted }: Stage, grid: Grid, closeUp: CloseUp | undefined): ViewCamera {
  const { width, height } = renderer.domElement;
  const pose = cellCamera(viewedCamera(mounted.document.camera, width / height), width / height, grid, closeUp);
  return createCamera(pose, grid.picture.width / grid.picture.height);
}

/** Gives the same camera for as long as it can, since a new one makes every picture stale. */
function cameraKeeper(): typeof cameraOf {
  const watch = new Watch();
  let camera: ViewCamera;
  return (stage, grid, closeUp) => {
    const { width, height } = stage.renderer.domElement;
    const isNew = watch.isNew(stage.mounted.document.camera, width, height, grid.cells.length, closeUp);
    return isNew ? (camera = cameraOf(stage, grid, closeUp)) : camera;
  };
}

/** A click moves the magnifier, or else looks closer at a part of the whole picture. */
function answerClick({ getState, setView }: SceneStore, stage: Stage, { clientX, clientY }: PointerEvent): void {
  const { document, view } = getState();
  const canvas = stage.renderer.domElement;
  const box = canvas.getBoundingClientRect();
  const [x, y] = [clientX - box.left, clientY - box.top].map((length) => (length * canvas.width) / box.width);
  const grid = gridOf(gridAlgorithms(document).length, canvas);
  const { target } = grid.cells.findLast((cell) => cell.target.x <= x && cell.target.y <= y) ?? grid.cells[0];
  const range = view.magnifier ? grid.common : grid.picture;
  const spot = {
    x: 0.5 + (x - target.x - target.width / 2) / range.width,
    y: 0.5 + (y - target.y - target.height / 2) / range.height,
  };
  if (view.magnifier) return setView({ magnifier: spot });
  const point = !view.closeUp && pointAt(stage, cameraOf(stage, grid, undefined), range.width / range.height, spot);
  if (point) setView({ closeUp: { point, span: CLICKED_SPAN } });
}

/** Every algorithm in a cell of its own. */
export function GridView(props: ComparisonProps): ReactNode {
  const { stage, view } = props;
  const store = useSceneStore();
  const names = useSceneState(({ document }) => gridAlgorithms(document));
  const spot = useSceneState((state) => state.view.magnifier);
  // One more cell in each frame, since each has a program to compile and all at once would stall the page.
  const [shownCount, setShownCount] = useState(1);
  const [isTraced, setTraced] = useState(false);
  const pictures = usePictures(props);
  const pieces = useOwned(() => new PiecePainter());
  const cameraFor = useMemo(() => cameraKeeper(), []);

  const draw = useCallback<Draw>(() => {
    const { renderer } = stage;
    const { closeUp, magnifier } = store.getState().view;
    const grid = gridOf(names.length, renderer.domElement);
    const shot = { view, ...grid.picture, camera: cameraFor(stage, grid, closeUp) };
    const textures = pictures.all(shot, names.slice(0, shownCount));
    clearCanvas(renderer);
    pieces.paint(renderer, textures, grid.cells);
    if (magnifier) pieces.paint(renderer, textures, gridLenses(magnifier, grid));
    setShownCount(Math.min(shownCount + 1, names.length));
    setTraced(pictures.isTraced);
  }, [stage, store, pictures, pieces, cameraFor, view, names, shownCount]);
  const canvas = useDraw(props, draw);
  useEffect(
    () => listenForClicks(stage.renderer.domElement, (event) => answerClick(store, stage, event)),
    [store, stage],
  );

  if (!canvas) return null;
  const grid = gridOf(names.length, canvas);
  const lenses = spot && gridLenses(spot, grid);
  return (
    <>
      {lenses && (
        <Magnifier spot={spot} canvas={canvas} range={grid.common} lenses={lenses} handle={lenses[0].target} />
      )}
      <ul className="compare-grid" aria-label="Algorithms">
        {names.map((name, index) => (
          <li key={name} style={placeOf(grid.cells[index].target, canvas)}>
            <p className="compare-label floating">
              {ALGORITHMS[name].label}
              <ProgressNote algorithm={name} isTraced={isTraced} />
            </p>
          </li>
        ))}
      </ul>
    </>
  );
}
