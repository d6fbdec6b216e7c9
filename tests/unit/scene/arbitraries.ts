import fc from 'fast-check';
import { FILTERS, type ShadowAlgorithm } from '../../../materials/options.ts';
import * as edits from '../../../src/scene/edits.ts';
import { addModel } from '../../../src/scene/stage.ts';
import type { Bounds } from '../../../src/scene/vector.ts';

export const SEEDED = { seed: 20261220, numRuns: 100 };

// Adding zero turns -0 into 0, as JSON does.
export const between = (min: number, max: number) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
export const vectorWithin = (limit: number) =>
  fc.tuple(...([0, 1, 2] as const).map(() => between(-limit, limit))) as fc.Arbitrary<[number, number, number]>;

const vector = vectorWithin(1e7);
const color = fc.nat(0xffffff).map((value) => `#${value.toString(16).padStart(6, '0')}`);
const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('[\n 1,\n 2]', '"\n}', '$&'));
const objectId = fc.constantFrom('object-1', 'object-2', 'object-3');
const some = <Fields>(fields: { [Key in keyof Fields]: fc.Arbitrary<Fields[Key]> }) =>
  fc.record(fields, { requiredKeys: [], noNullPrototype: true });

export const UNIT_BOX: Bounds = [
  [-1, -1, -1],
  [1, 1, 1],
];

/** Any edit that the panels can send. */
export const edit = fc.oneof(
  some({ name: text, background: color }).map(edits.updateScene),
  some({
    algorithm: fc.constantFrom(...(Object.keys(FILTERS) as ShadowAlgorithm[])),
    mapSize: fc.integer({ min: 16, max: 4096 }),
    bias: between(-10, 100),
  }).map((changes) => edits.updateSection('shadows', changes)),
  some({ fov: between(1, 170) }).map((changes) => edits.updateSection('camera', changes)),
  some({
    type: fc.constantFrom('point', 'spot', 'directional'),
    position: vector,
    range: between(0, 1e9),
    radius: between(0, 1e9),
    innerAngle: between(0, 90),
    outerAngle: between(0, 90),
  }).map((changes) => edits.updateLight('light-1', changes)),
  fc
    .tuple(objectId, some({ name: text, position: vector, rotation: vector }))
    .map(([id, changes]) => edits.updateObject(id, changes)),
  fc.tuple(objectId, some({ color })).map(([id, changes]) => edits.updateMaterial(id, changes)),
  objectId.map(edits.removeObject),
  fc.constantFrom('a.obj', 'models/"é".obj').map((src) => addModel(src, () => UNIT_BOX)),
);
