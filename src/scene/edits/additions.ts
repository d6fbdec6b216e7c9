import { CLOTH_PARAMETERS } from '../schema/cloth.ts';
import type { Edit } from './update.ts';
import { worldBounds, type BoundsOf } from '../space/extent.ts';
import { freeSpot, type Wish } from '../space/free-spot.ts';
import { PRIMITIVES, type PrimitiveType } from '../schema/geometry.ts';
import { groundOf, groundPlane, stageScale } from '../space/ground.ts';
import { namer, requireRoomForLights } from './items.ts';
import { LIGHT_TYPES } from '../lights/light-types.ts';
import { lightSchema, objectSchema, type SceneLight } from '../schema.ts';
import { nextColor } from './stage.ts';
import { add, multiply, rotate, tidy, type Vector } from '../../math/vector.ts';

/** The ground that a new primitive keeps to itself, on a stage of the default size. */
const FOOTPRINT = 1.5;
/** A further plane floats, since on the ground it would flicker against it and cast nothing. */
const SHEET = { size: [1.4, 1.4], lift: 0.6 } as const;

/** Opposite the default light, and low enough for the first camera to see its marker. */
const LIGHT_OFFSET: Vector = [2.6, 3.8, -1.2];
/** Steps of this angle spread any number of lights evenly. */
const GOLDEN_ANGLE = 137.5;
/** Of the first light, the second, and so on. The last serves for the rest. */
const INTENSITIES = [1, 0.4, 0.2, 0.15, 0.1];

/** Stands a primitive on a free part of the ground. The first plane is the ground, and takes its size. */
export function addPrimitive(type: PrimitiveType, boundsOf: BoundsOf, wish?: Wish): Edit {
  return (document) => {
    const label = namer(document)('object', PRIMITIVES[type]);
    if (type === 'plane' && !groundOf(document)) {
      return { ...document, objects: [...document.objects, objectSchema.parse(label)] };
    }
    const unit = stageScale(document);
    const object = objectSchema.parse({
      ...label,
      geometry: type === 'plane' ? { type, size: SHEET.size } : { type },
      scale: [unit, unit, unit],
      material: { color: nextColor(document) },
    });
    const [[, bottom]] = worldBounds({ ...document, objects: [object] }, [object.id], boundsOf)!;
    const lift = type === 'plane' ? SHEET.lift * unit : -bottom;
    const position = tidy(add(freeSpot(document, FOOTPRINT * unit, boundsOf, wish), [0, lift, 0]));
    return { ...document, objects: [...document.objects, { ...object, position }] };
  };
}

/** Hangs a cloth over a free part of the ground, in a breeze. */
export function addCloth(boundsOf: BoundsOf, wish?: Wish): Edit {
  return (document) => {
    const unit = stageScale(document);
    const side = CLOTH_PARAMETERS.side.default * unit;
    const [gravity, ...wind] = [CLOTH_PARAMETERS.gravity.default, 0.8, 0, -1.2].map((value) =>
      Number((value * unit).toPrecision(3)),
    );
    const cloth = objectSchema.parse({
      ...namer(document)('object', 'Cloth'),
      geometry: { type: 'cloth', gravity, wind, selfCollision: true },
      position: tidy(add(freeSpot(document, side, boundsOf, wish), [0, 0.7 * side, 0])),
      scale: [unit, unit, unit],
      material: { color: nextColor(document) },
    });
    return { ...document, objects: [...document.objects, cloth] };
  };
}

/** Hangs a light over the stage, aimed at its middle. Beside other lights it is dimmer, so as not to wash them out. */
export function addLight(type: SceneLight['type']): Edit {
  return (document) => {
    requireRoomForLights(document, 1);
    const unit = stageScale(document);
    const count = document.lights.length;
    const target = groundPlane(document).point;
    const [x, y, z] = rotate(LIGHT_OFFSET, [0, GOLDEN_ANGLE * (count - 1), 0]).map((value) => Number(value.toFixed(1)));
    const light = lightSchema.parse({
      ...namer(document)('light', `${LIGHT_TYPES[type].label} light`),
      type,
      position: tidy(add(target, multiply([x, y, z], [unit, unit, unit]))),
      target,
      intensity: INTENSITIES[Math.min(count, INTENSITIES.length - 1)],
      range: 40 * unit,
      radius: 0.16 * unit,
      size: [1.5 * unit, unit],
    });
    return { ...document, lights: [...document.lights, light] };
  };
}
