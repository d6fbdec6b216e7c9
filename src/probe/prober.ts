import type { Vector2, Vector3 } from 'three';
import type { ShadowLight } from '../../materials/scene/light-source.ts';
import type { ShadowAlgorithm } from '../../materials/options.ts';
import { limitPassed, type LightDescription } from '../render/lights/light-description.ts';
import type { LightNode } from '../render/lights/three-light.ts';
import { filterOptions, type Algorithm } from '../scene/algorithms.ts';
import type { SceneLight } from '../scene/schema.ts';
import type { Stage } from '../render/stage.ts';
import { TracedPicture } from '../raytrace/traced-picture.ts';
import { LEAST_ERROR, mostTelling } from './diagnosis.ts';
import { explainCascade } from './explain.ts';
import { captureReceiver } from './receiver.ts';
import type { Round, Trace } from './records.ts';
import { Replay, type MapPatch } from './replay.ts';

/** Each sends about a hundred rays. */
const TRUTH_PASSES = 16;

const STAND_INS: Readonly<Partial<Record<Algorithm, string>>> = {
  progressive: 'The picture is a sum of many maps. This is PCSS, which Progressive starts from.',
  raytraced: 'The picture is ray traced, with no map. This is what PCSS would draw.',
  baked: 'Baked light has no shadow map. This is what PCSS would draw.',
};

/** Where a point is, if the light does not shine there. */
function beyondReach(light: LightDescription, point: Vector3): string | undefined {
  const isBehind = light.shape.kind === 'rectangle' && point.clone().sub(light.position).dot(light.axis) <= 0;
  if (isBehind) return 'behind the light';
  const limit = limitPassed(light, point);
  return limit && `outside the light’s ${limit}`;
}

interface Plot {
  readonly title: string;
  readonly round: Round;
  readonly patch: MapPatch;
}

/** All that the probe found at one pixel. */
export interface Reading {
  readonly algorithm: ShadowAlgorithm;
  readonly position: Vector3;
  readonly visibility: number;
  /** False where the light would not shine with no casters either. */
  readonly isReached: boolean;
  /** Undefined on a surface that receives no shadows. */
  readonly trace: Trace | undefined;
  readonly plots: readonly Plot[];
  /** Sentences on what else decides the light here. */
  readonly remarks: readonly string[];
}

/** Probes one light of a stage at a time. Pixels are the canvas's own, from its bottom left. */
export class Prober {
  readonly #stage: Stage;
  readonly #replay: Replay;
  readonly #traced: TracedPicture;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#replay = new Replay(stage.renderer);
    this.#traced = new TracedPicture(stage);
  }

  /** What the filter does at a pixel, or why there is nothing to tell. */
  read(pixel: Vector2, probed: SceneLight): Reading | string {
    const { mounted, renderer } = this.#stage;
    if (!renderer.extensions.has('EXT_color_buffer_float'))
      return 'The probe needs float textures, which this device lacks.';
    const { document } = mounted;
    const chosen = document.shadows.algorithm;
    const algorithm = chosen === 'progressive' ? 'pcss' : filterOptions(document.shadows).algorithm;
    const receiver = this.#under(probed, (node) => captureReceiver(this.#stage, pixel, node, algorithm));
    if (!receiver) return 'There is no surface here. Click the model or the ground.';

    const { position, visibility } = receiver;
    const traces = receiver.receivesShadows ? this.#replay.trace(receiver, algorithm) : [];
    const trace = traces.length > 0 ? mostTelling(traces, visibility) : undefined;
    const parts = new Set(traces.map(({ map }) => map.part)).size;
    const plot = (title: string, round: Round | undefined): Plot[] =>
      round ? [{ title, round, patch: this.#replay.patch(receiver, algorithm, trace!, round) }] : [];
    const plots = [
      ...plot('Search', trace?.search),
      ...plot(algorithm === 'marched' ? 'Rays' : 'Filter', trace?.filter),
    ];
    if (plots.length === 0) plots.push(...plot('One tap', trace?.centre));

    const light = this.#stage.describeLight(this.#stage.scene.getObjectByName(probed.id) as LightNode);
    const beyond = beyondReach(light, position);
    // Only see-through casters can leave a pixel darker than every map that it reads.
    const isTinted = trace && traces.every((it) => it.visibility - visibility > LEAST_ERROR);
    const remarks = [
      STAND_INS[chosen],
      !trace && 'This object does not receive shadows, so the map is not read.',
      beyond && `The point is ${beyond}, so it stays unlit whatever the filter says.`,
      parts > 1 &&
        `An area light has ${parts} parts, with a map each. This is part ${trace!.map.part + 1}; the share is of all.`,
      trace && trace.cascadeCount > 1 && explainCascade(trace),
      isTinted && 'A see-through caster dims the light here. It is in a map of its own, which these taps do not read.',
    ].filter((remark) => typeof remark === 'string');
    return { algorithm, position, visibility, isReached: !beyond, trace, plots, remarks };
  }

  /** The ray tracer's visibility at a pixel. */
  async traceTruth({ x, y }: Vector2, probed: SceneLight, signal: AbortSignal): Promise<number> {
    const { width, height } = this.#stage.renderer.domElement;
    const camera = this.#stage.mounted.camera.clone();
    // In fractions of the view. Whole pixels would round a perspective camera's aspect to the canvas's.
    const across = 'aspect' in camera ? camera.aspect : 1;
    camera.setViewOffset(across, 1, (across * x) / width, 1 - (y + 1) / height, across / width, 1 / height);
    const shot = { view: 'visibility', camera, width: 1, height: 1, passes: TRUTH_PASSES } as const;
    await this.#under(probed, () => this.#traced.trace(shot, { signal }));
    return this.#traced.read()[0] / 255;
  }

  dispose(): void {
    this.#replay.dispose();
    this.#traced.dispose();
  }

  /** The visibility view is of the stage's first light, so another takes that place while the stage is read. */
  #under<Result>({ id }: SceneLight, readStage: (node: ShadowLight) => Result): Result {
    const stage = this.#stage;
    const { firstLight } = stage;
    try {
      return readStage((stage.firstLight = stage.scene.getObjectByName(id) as ShadowLight));
    } finally {
      stage.firstLight = firstLight;
    }
  }
}
