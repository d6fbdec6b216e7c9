import { describe, expect, test } from 'vitest';
import { AWKWARD_STAGES, tableStage } from './awkward-stages.ts';
import { countDifferences } from './geometry.ts';
import { ALGORITHMS, drawStage, LIGHT_TYPES } from './stage.ts';

const STAGES = [
  ...LIGHT_TYPES.map((type) => ({ name: `a ${type} light`, stage: tableStage(type) })),
  { name: 'a cube of maps', stage: tableStage('point', AWKWARD_STAGES['a soft light in a closed room']) },
];

describe.each(ALGORITHMS)('%s', (algorithm) => {
  test.each(STAGES)('draws the same picture in any unit and far from the origin, for $name', async (given) => {
    // It draws 64 maps for each picture.
    const stage = algorithm === 'progressive' ? { ...given.stage, shadows: { mapSize: 256 } } : given.stage;
    const plain = await drawStage(stage, { algorithm });
    expect(plain.data.filter((value) => value === 0).length).toBeGreaterThan(1000);
    for (const placement of [{ scale: 1000 }, { scale: 0.001 }, { shift: 1000 }]) {
      const placed = await drawStage(stage, { algorithm }, placement);
      // Rounding may move a tap to the next texel.
      expect(countDifferences(placed, plain, 12), JSON.stringify(placement)).toBeLessThan(6);
    }
  });
});
