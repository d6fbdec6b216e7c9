import { Vector3, type Matrix4 } from 'three';
import type { Bounds } from '../math/vector.ts';
import type { Lightmaps } from '../model/lightmaps.ts';
import { PATHS_PER_PASS } from '../raytrace/bounce-pass.ts';
import { isLightNode } from '../render/lights/three-light.ts';
import type { Stage } from '../render/stage.ts';
import type { AssetStore } from '../storage/assets.ts';
import { BakeWorker } from './bake-worker.ts';
import type { NoisyLight } from './finish/denoise.ts';
import { settledTexels } from './settled-texels.ts';
import { describeStill } from './still-scene.ts';
import { TexelTracer } from './texel-tracer.ts';

export interface BakeWatcher {
  readonly signal?: AbortSignal;
  /** Hears of the fraction of the whole bake that is done, and of what is under way. */
  readonly onProgress?: (fraction: number, label: string) => void;
  /** Is given what has been traced so far, a few times. */
  readonly onPreview?: (lightmaps: Lightmaps) => void;
}

/** About how long each step takes, beside a pass of one lamp. */
const COSTS = { layout: 10, lamp: 1, sky: 10, round: 15 };
/** Between two looks at which texels have had enough. */
const PATHS_PER_ROUND = 8;
/** Finishing a preview takes a second or more. */
const PREVIEW_INTERVAL_MS = 4000;

function inWorld(lightmaps: Lightmaps, fromWorld: Matrix4): Lightmaps {
  const toWorld = fromWorld.clone().invert();
  const { probes } = lightmaps;
  const origin = new Vector3(...probes.origin).applyMatrix4(toWorld).toArray();
  const spacing = new Vector3(...probes.spacing).multiplyScalar(toWorld.getMaxScaleOnAxis()).toArray();
  return { ...lightmaps, probes: { ...probes, origin, spacing } };
}

/** Bakes all that a stage shows. `swept` holds what moves, which the stage leaves out. */
export async function bakeStage(
  stage: Stage,
  assets: AssetStore,
  swept: Bounds | undefined,
  { signal = new AbortController().signal, onProgress, onPreview }: BakeWatcher,
): Promise<Lightmaps> {
  const { description, fromWorld, request } = describeStill(stage, assets, swept);
  const { passes, bounces } = stage.mounted.document.shadows;
  const lightIds: string[] = [];
  stage.scene.traverseVisible((node) => isLightNode(node) && lightIds.push(node.name));
  // It takes two to tell the noise.
  const skyPasses = description.environment ? Math.max(Math.ceil(passes / 2), 2) : 0;
  const rounds = bounces > 0 ? (passes * PATHS_PER_PASS) / PATHS_PER_ROUND : 0;
  const total = COSTS.layout + COSTS.lamp * passes * lightIds.length + COSTS.sky * skyPasses + COSTS.round * rounds;
  let spent = 0;
  const step = (cost: number, label: string) => {
    const before = (spent += cost) - cost;
    return (fraction: number) => onProgress?.((before + fraction * cost) / total, label);
  };

  const worker = new BakeWorker(signal);
  let tracer: TexelTracer | undefined;
  try {
    const image = await worker.layOut(request, step(COSTS.layout, 'Unwrapping'));
    tracer = new TexelTracer(stage.renderer, image, signal);
    await tracer.load(description, fromWorld);
    const traced = {
      direct: new Float32Array(image.samples.positions.length),
      visibilities: new Map<string, Float32Array>(),
      skyVisibility: undefined as Float32Array | undefined,
      noisy: [] as NoisyLight[],
    };
    const finish = async () => inWorld(await worker.finish(traced), fromWorld);
    let lastPreview = -Infinity;
    const preview = async () => {
      if (!onPreview || spent >= total || performance.now() - lastPreview < PREVIEW_INTERVAL_MS) return;
      onPreview(await finish());
      lastPreview = performance.now();
    };

    for (const [lightIndex, id] of lightIds.entries()) {
      await tracer.begin('LAMP', { lightIndex, passes });
      await tracer.add(passes, step(COSTS.lamp * passes, 'Tracing the lights'));
      tracer.read('light').forEach((value, at) => (traced.direct[at] += value));
      traced.visibilities.set(id, tracer.read('visibility'));
    }
    // The masks of all the lights are needed to draw a preview.
    await preview();
    if (skyPasses > 0) {
      await tracer.begin('SKY', { passes: skyPasses });
      await tracer.add(skyPasses, step(COSTS.sky * skyPasses, 'Tracing the sky'));
      traced.noisy.push(tracer.readNoisy());
      traced.skyVisibility = tracer.read('visibility');
      await preview();
    }
    const bounced = traced.noisy.length;
    const others = [traced.direct, ...traced.noisy.map(({ means }) => means)];
    for (let round = 0; round < rounds; round++) {
      if (round === 0) await tracer.begin('BOUNCES', { passes, bounces });
      await tracer.add(PATHS_PER_ROUND, step(COSTS.round, 'Bouncing light'));
      traced.noisy[bounced] = tracer.readNoisy();
      tracer.retire(settledTexels(traced.noisy[bounced], others, image.width));
      await preview();
    }
    return await finish();
  } finally {
    worker.dispose();
    tracer?.dispose();
  }
}
