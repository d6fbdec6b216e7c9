import { updateObject, type Edit } from './update.ts';
import { groundOf } from '../space/ground.ts';
import type { Transform } from '../space/placement.ts';
import type { SceneObject } from '../schema.ts';
import { add, multiply, rotate, subtract, type Bounds, type Vector } from '../../math/vector.ts';

const Z_UP_DEGREES = -90;

/** Whether an object is rotated so that its file's Z axis points up. */
export function isZUp({ rotation }: SceneObject): boolean {
  return rotation[0] === Z_UP_DEGREES && rotation[1] === 0;
}

/** The middle of the underside of a model's box, where a transform puts it. */
function underside({ position, rotation, scale }: Transform, [min, max]: Bounds): Vector {
  const place = (point: Vector) => add(position, rotate(multiply(point, scale), rotation));
  const corners = [min, max].flatMap(([x]) =>
    [min, max].flatMap(([, y]) => [min, max].map(([, , z]) => place([x, y, z]))),
  );
  const [x, , z] = place(multiply(add(min, max), [0.5, 0.5, 0.5]));
  return [x, Math.min(...corners.map((corner) => corner[1])), z];
}

/** Stands a model where it is, on the ground or a table, with its file's Z or Y axis up. It keeps its heading. */
export function setUpAxis(id: string, axis: 'y' | 'z', bounds: Bounds): Edit {
  return (document) =>
    updateObject(id, (object) => {
      const heading = object.rotation[isZUp(object) ? 2 : 1];
      const rotation: Vector = axis === 'z' ? [Z_UP_DEGREES, 0, heading] : [0, heading, 0];
      const [x, y, z] = underside(object, bounds);
      const ground = groundOf(document);
      const spot: Vector = [x, ground && ground.parent === object.parent ? Math.max(ground.position[1], y) : y, z];
      return { rotation, position: subtract(spot, underside({ ...object, position: [0, 0, 0], rotation }, bounds)) };
    })(document);
}
