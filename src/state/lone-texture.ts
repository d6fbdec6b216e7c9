import { updateMaterial } from '../scene/edits.ts';
import { materialSchema } from '../scene/material-schema.ts';
import { baseName } from '../scene/sources.ts';
import type { SortedFiles } from '../storage/sort-files.ts';
import type { SceneStore } from './store.ts';

const IMAGE = /\.(png|jpe?g|webp|bmp|tga)$/i;

/** A model may come with one image and no MTL file to cite it. It is only offered, since it could be a preview. */
export function offerLoneTexture(store: SceneStore, id: string, src: string, files: SortedFiles['files']): void {
  const { assets, edit, notify } = store;
  const { uvs, images, companions } = assets.model(src);
  const [path, another] = [...files.keys()].filter((each) => IMAGE.test(each));
  if (!uvs || Object.keys(images).length + companions.length > 0 || !path || another) return;
  const name = baseName(path);
  const apply = async () => {
    const image = await assets.addImage({ name, blob: await files.get(path)!() });
    edit(
      updateMaterial(id, { color: '#ffffff', colorMap: materialSchema.parse({ colorMap: { src: image } }).colorMap }),
    );
  };
  const run = () => void apply().catch((error: Error) => notify('error', error.message));
  notify('info', `${name} came with ${baseName(src)}, which does not cite it.`, { label: 'Use as texture', run });
}
