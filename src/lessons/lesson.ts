import { createScene, type SceneDocument, type SceneLight } from '../scene/schema.ts';
import type { ViewSettings } from '../state/store.ts';

type SceneFields = NonNullable<Parameters<typeof createScene>[0]>;

/** A setting that the card can offer. */
export type Knob = 'mapSize' | 'bias' | 'samples' | 'radius' | 'cascades' | 'lightHeight';

/** Each step states all that it changes of the lesson's scene, so that it is the same from either side. */
export interface Step {
  readonly text: string;
  readonly shadows?: SceneFields['shadows'];
  readonly light?: Partial<SceneLight>;
  readonly view?: Partial<ViewSettings>;
  /** Whether it shows lightmaps, which are baked when they are first needed. */
  readonly needsBake?: boolean;
  /** Makes it the thing to try. */
  readonly knob?: Knob;
}

export interface Lesson {
  /** With one light. */
  readonly scene: SceneFields;
  readonly steps: readonly Step[];
}

/** The view's settings that a lesson takes over, as a step has them unless it says otherwise. */
const PLAIN_VIEW = {
  mode: 'lit',
  compare: 'off',
  rival: 'hard',
  probe: false,
  probePoint: undefined,
  showsTexels: false,
  filtersLightmaps: true,
} as const satisfies Partial<ViewSettings>;

export const viewOf = (step: Step): Partial<ViewSettings> => ({ ...PLAIN_VIEW, ...step.view });

/** Of some settings, those that a lesson takes over. */
export const takenOver = (view: ViewSettings): Partial<ViewSettings> =>
  Object.fromEntries(Object.keys(PLAIN_VIEW).map((key) => [key, view[key as keyof ViewSettings]]));

export function documentOf(name: string, { scene }: Lesson, step: Step): SceneDocument {
  return createScene({
    name,
    ambient: { intensity: 0.2 },
    ...scene,
    lights: [{ ...scene.lights![0], ...step.light }],
    shadows: { ...scene.shadows, ...step.shadows },
  });
}
