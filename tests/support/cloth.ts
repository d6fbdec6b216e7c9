import { clothJob, setupOf } from '../../src/motion/cloth/job.ts';
import { createScene, type SceneObject } from '../../src/scene/schema.ts';

/** A cloth among other objects, as the solver is given it. `placement` holds the object's other fields. */
export function clothSetup(cloth: object, placement: object = {}, others: object[] = []) {
  const objects = [{ ...placement, geometry: { type: 'cloth', ...cloth } }, ...others] as SceneObject[];
  const document = createScene({ objects });
  return setupOf(clothJob(document, document.objects[0]));
}
