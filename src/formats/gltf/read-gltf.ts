import { CitedFiles } from '../cited-files.ts';
import type { Companions } from '../companions.ts';
import type { Model } from '../model.ts';
import { toModel } from '../plain-mesh.ts';
import { openBuffers, unpack } from './container.ts';
import { readMaterials, uvSetOf } from './materials.ts';
import { bakePose } from './pose.ts';
import { loadSceneGraph } from './scene-graph.ts';
import { checkSupport } from './support.ts';

/** Reads glTF or GLB as one mesh in its rest pose. */
export async function readGltf(bytes: Uint8Array<ArrayBuffer>, companions: Companions): Promise<Model> {
  try {
    const { json, binary } = unpack(bytes);
    const leftOut = checkSupport(json);
    const files = new CitedFiles(companions);
    const readView = await openBuffers(json, binary, files);
    const { scene } = await loadSceneGraph(json, readView);
    const materials = await readMaterials({ json, readView, files });
    const model = toModel(bakePose(scene, json.materials?.map(uvSetOf) ?? []), [...leftOut, ...files.warnings]);
    return { ...model, ...files.account(), materials };
  } catch (cause) {
    // The checks here throw plain errors. Any other kind comes of following an index or a length that is wrong.
    if ((cause as Error).name === 'Error') throw cause;
    throw new Error(`it is not valid glTF: it cites data that it does not hold (${(cause as Error).message})`, {
      cause,
    });
  }
}
