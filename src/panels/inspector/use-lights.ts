import { forEach } from '../../scene/edits/for-each.ts';
import { updateLight } from '../../scene/edits/update.ts';
import type { LightField } from '../../scene/lights/light-type.ts';
import { usesField } from '../../scene/lights/light-types.ts';
import type { SceneLight } from '../../scene/schema.ts';
import { common, type Mixed } from '../inputs/mixed.ts';
import { useSetter } from './hooks.ts';

interface Lights {
  /** Whether a field applies to any of them. */
  readonly has: (field: LightField) => boolean;
  /** The value that all of them have. */
  readonly shared: <Key extends keyof SceneLight>(key: Key) => Mixed<SceneLight[Key]>;
  readonly set: ReturnType<typeof useSetter<SceneLight>>;
}

/** Reads and changes some lights, all as one. */
export function useLights(lights: readonly SceneLight[]): Lights {
  return {
    has: (field) => lights.some((light) => usesField(light, field)),
    shared: (key) => common(lights.map((light) => light[key])),
    set: useSetter<SceneLight>((changes) => forEach(lights, ({ id }) => updateLight(id, changes))),
  };
}
