import type { Lightmaps } from '../../model/lightmaps.ts';
import type { Layout } from '../layout/lay-out.ts';
import { denoise, luminanceAt, type NoisyLight } from './denoise.ts';
import { applyFills, planFills } from './fill.ts';
import { brightestFaces, probeFaces, standInsOf } from './gather-probes.ts';
import { stitch, stitchesOf } from './stitch.ts';

/** What has been traced so far. Every array has four numbers for each sample, of which the first three are RGB. */
export interface TracedLight {
  readonly direct: Float32Array;
  /** By the light's id. */
  readonly visibilities: ReadonlyMap<string, Float32Array>;
  readonly skyVisibility?: Float32Array;
  /** The sky's light and the bounced, each with noise of its own. */
  readonly noisy: readonly NoisyLight[];
}

const toBytes = (fractions: Float32Array) =>
  Uint8Array.from(fractions, (value) => Math.round(255 * Math.min(value, 1)));
const toGreys = (rgb: Float32Array) => new Float32Array(rgb.length / 3).map((_, place) => luminanceAt(rgb, 3 * place));

/** The open links, and those across the seams, less any to a buried texel. */
function denoisingLinks({ open, seams, width, isBuried }: Layout): Uint32Array {
  const across = new Uint32Array(seams.length / 2).map(
    (_, at) => Math.floor(seams[2 * at + 1]) * width + Math.floor(seams[2 * at]),
  );
  const links = new Uint32Array(open.length + across.length);
  links.set(open);
  links.set(across, open.length);
  return links.filter((texel, at) => !isBuried[texel] && !isBuried[links[at ^ 1]]);
}

/** Denoises traced light, and mends it at contacts and seams. The probes' places are still in the tracing space. */
export function finishLightmaps(layout: Layout, traced: TracedLight): Lightmaps {
  const { width, height, texelsPerUnit, uvs, probes } = layout;
  const links = denoisingLinks(layout);
  const indirect = new Float32Array(traced.direct.length);
  for (const light of traced.noisy) denoise(light, links).forEach((value, at) => (indirect[at] += value));

  const fills = planFills(
    layout,
    indirect.map((value, at) => value + traced.direct[at]),
  );
  const stitches = stitchesOf(layout.seams, width, height);
  const toAtlas = (values: Float32Array) => {
    const mended = values.slice();
    applyFills(mended, fills);
    stitch(mended, stitches);
    return new Float32Array(3 * width * height).map((_, at) => mended[at + Math.floor(at / 3)]);
  };
  const standIns = standInsOf(probes);
  const toProbes = (values: Float32Array) => brightestFaces(probeFaces(values, probes, standIns));
  const visibilities = (gather: (values: Float32Array) => Float32Array) => ({
    skyVisibility: toBytes(toGreys(gather(traced.skyVisibility ?? new Float32Array(indirect.length).fill(1)))),
    shadowMasks: new Map([...traced.visibilities].map(([id, values]) => [id, toBytes(gather(values))])),
  });
  const { origin, spacing, counts } = probes;
  return {
    width,
    height,
    texelsPerUnit,
    uvs,
    direct: toAtlas(traced.direct),
    indirect: toAtlas(indirect),
    ...visibilities(toAtlas),
    probes: { origin, spacing, counts, indirect: probeFaces(indirect, probes, standIns), ...visibilities(toProbes) },
  };
}
