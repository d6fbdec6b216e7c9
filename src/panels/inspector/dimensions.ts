import type { SceneGeometry } from '../../scene/schema/geometry.ts';
import { NUMBERS, type Quantity } from '../help/numbers.ts';
import { numberField, vectorField, type Field } from '../inputs/field-types.ts';
import { common } from '../inputs/mixed.ts';
import type { VectorSettings } from '../inputs/vector-input.tsx';

export const PLANE_SIZE: VectorSettings = { axes: 'xz', linkable: true, accepts: (side) => side > 0 };
const BOX_SIZE: VectorSettings = { ...PLANE_SIZE, axes: 'xyz', unlinked: true };

type Length = 'radius' | 'height' | 'tube';
type Dimensions = Record<Length, number> & { size: readonly number[] };

const LENGTHS: Partial<Record<SceneGeometry['type'], Partial<Record<Length, Quantity>>>> = {
  'rounded-box': { radius: NUMBERS.cornerRadius },
  sphere: { radius: NUMBERS.shapeRadius },
  cylinder: { radius: NUMBERS.shapeRadius, height: NUMBERS.height },
  torus: { radius: NUMBERS.shapeRadius, tube: NUMBERS.tube },
};

/** The rows that size primitives, if all are of one type. */
export function dimensionFields(
  geometries: readonly SceneGeometry[],
  resize: (change: (geometry: SceneGeometry) => SceneGeometry) => void,
): Record<string, Field | false> {
  const type = common(geometries.map((geometry) => geometry.type));
  if (!type || type === 'cloth') return {};
  const read = <Key extends keyof Dimensions>(geometry: object, key: Key) => (geometry as Dimensions)[key];
  const set = <Key extends keyof Dimensions>(key: Key, change: (value: Dimensions[Key]) => Dimensions[Key]) =>
    resize((geometry) => ({ ...geometry, [key]: change(read(geometry, key)) }));
  const lengths = (Object.entries(LENGTHS[type] ?? {}) as [Length, Quantity][]).map(([key, quantity]) => {
    const value = common(geometries.map((geometry) => read(geometry, key)));
    return [key, numberField(quantity, value, (length) => set(key, () => length))];
  });
  const sizes = geometries.flatMap((geometry) => ('size' in geometry ? [geometry.size] : []));
  const settings = type === 'plane' ? PLANE_SIZE : BOX_SIZE;
  return {
    size:
      sizes.length > 0 &&
      vectorField<readonly number[]>(NUMBERS.side, settings, sizes, (change) => set('size', change)),
    ...Object.fromEntries(lengths),
  };
}
