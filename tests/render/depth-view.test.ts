import { expect, test } from 'vitest';
import { pixelAt } from '../support/png.ts';
import { vector } from './geometry.ts';
import { box, drawStage } from './stage.ts';

/** The directions of the view's six cells, in reading order. */
const FACES = [[-1, 0, 0], [0, 0, -1], [1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1]]; // prettier-ignore
const CELL = 40;

/** The grey at a point of each cell, with a block at each given distance along that face's axis. */
async function greysOfCells(distances: number[], within = 0.5) {
  const light = { type: 'point', position: [0, 0.01, 0], radius: 0 };
  const shapes = FACES.flatMap((face, i) =>
    distances[i] ? [box([1, 1, 1], vector(face).multiplyScalar(distances[i]).toArray())] : [],
  );
  const stage = { camera: { position: [5, 5, 5], target: [0, 0, 0], fov: 40 }, light, shapes };
  const picture = await drawStage(stage, { view: 'depth', width: 3 * CELL, height: 2 * CELL });
  return FACES.map((_, i) => pixelAt(picture, ((i % 3) + within) * CELL, (Math.floor(i / 3) + within) * CELL)[0]);
}

test("a point light's depth view has six faces, with nearer casters brighter and the rest black", async () => {
  const distances = [2, 2.5, 3, 3.5, 4, 4.5];
  const greys = await greysOfCells(distances);
  greys.forEach((grey, i) => expect(grey).toBeGreaterThan(greys[i + 1] ?? 0));
  expect(await greysOfCells(distances, 0.15)).toEqual([0, 0, 0, 0, 0, 0]);
});

test.each(FACES.map((face, cell) => ({ face, cell })))(
  'a lone caster towards $face is in its cell',
  async ({ cell }) => {
    const greys = await greysOfCells(FACES.map((_, i) => (i === cell ? 3 : 0)));
    expect(greys.map((grey) => grey > 0)).toEqual(FACES.map((_, i) => i === cell));
  },
);
