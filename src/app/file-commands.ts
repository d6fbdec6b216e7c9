import type { FileCommands } from '../panels/Toolbar.tsx';
import type { SceneFiles } from '../state/files.ts';

/** Models, and what they may cite. */
const MODEL_TYPES = '.obj,.gltf,.glb,.stl,.ply,.zip,.mtl,.bin,.png,.jpg,.jpeg,.webp,.bmp,.tga';

/** The browser's file dialogs, joined to the scene. */
export function fileCommands(files: SceneFiles): FileCommands {
  const pick = (accept: string) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept });
    input.addEventListener('change', () => {
      void files.open(new Map(Array.from(input.files ?? [], (file) => [file.name, file])));
    });
    input.click();
  };
  return { addModel: () => pick(MODEL_TYPES), open: () => pick(`.json,.jsonc,${MODEL_TYPES}`), save: files.save };
}
