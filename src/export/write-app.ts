import { strToU8, zipSync } from 'fflate';
import { Color } from 'three';
import vendored from 'virtual:vendored-files';
import { writeHdr } from '../formats/panorama/write-hdr.ts';
import type { Stage } from '../render/stage.ts';

const OWN_FILES = import.meta.glob<string>('./*', { base: './app', query: '?raw', import: 'default', eager: true });

const bytesOf = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());

/** three cannot tint an environment, so the file has the tint. */
function tintedSky({ mounted: { environment, document } }: Stage): Blob | undefined {
  if (!environment) return undefined;
  const { panorama } = environment.maps;
  const tint = [...new Color(document.environment!.color), 1];
  return writeHdr({ ...panorama, data: panorama.data.map((value, at) => value * tint[at % 4]) });
}

/** A zip of a page that shows a stage's GLB with the library's shadows, and needs nothing from another host. */
export async function writeApp(stage: Stage, glb: Blob): Promise<Blob> {
  const texts = { ...OWN_FILES, ...vendored };
  const sky = tintedSky(stage);
  const zip = zipSync({
    ...Object.fromEntries(Object.entries(texts).map(([path, text]) => [path.replace('./', ''), strToU8(text)])),
    // Packing these would hold the page up.
    'scene.glb': [await bytesOf(glb), { level: 0 }],
    ...(sky && { 'sky.hdr': [await bytesOf(sky), { level: 0 }] }),
  });
  return new Blob([zip as Uint8Array<ArrayBuffer>], { type: 'application/zip' });
}
