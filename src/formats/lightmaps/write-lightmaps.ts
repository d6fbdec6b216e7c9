import type { BakedLight, Lightmaps } from '../../model/lightmaps.ts';
import { LIGHTMAPS_VERSION, MAGIC, type Header } from './header.ts';
import { GREY, LIGHT, MASK, toPlanes, UVS } from './planes.ts';

function* planesOfLight({ indirect, skyVisibility, shadowMasks }: BakedLight) {
  yield toPlanes(indirect, LIGHT);
  yield toPlanes(skyVisibility, GREY);
  for (const mask of shadowMasks.values()) yield toPlanes(mask, MASK);
}

function* planesOf(lightmaps: Lightmaps) {
  yield toPlanes(lightmaps.direct, LIGHT);
  yield* planesOfLight(lightmaps);
  yield* planesOfLight(lightmaps.probes);
  for (const uvs of lightmaps.uvs.values()) yield toPlanes(uvs, UVS);
}

/** See "Lightmap files" in docs/file-formats.md. */
export async function writeLightmaps(lightmaps: Lightmaps): Promise<Blob> {
  const { width, height, texelsPerUnit, shadowMasks, uvs, probes } = lightmaps;
  const { origin, spacing, counts } = probes;
  const header: Header = {
    version: LIGHTMAPS_VERSION,
    width,
    height,
    texelsPerUnit,
    lights: [...shadowMasks.keys()],
    objects: Array.from(uvs, ([id, { length }]) => ({ id, corners: length / UVS.channels })),
    probes: { origin, spacing, counts, lights: [...probes.shadowMasks.keys()] },
  };
  const json = new Blob([JSON.stringify(header)]);
  const length = new DataView(new ArrayBuffer(4));
  length.setUint32(0, json.size, true);
  const deflated = new Blob([...planesOf(lightmaps)]).stream().pipeThrough(new CompressionStream('deflate'));
  return new Blob([MAGIC, length, json, await new Response(deflated).blob()]);
}
