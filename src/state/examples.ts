import { openFile } from '../storage/open-file.ts';
import { locateShipped } from '../storage/served-file.ts';
import { asBuiltIn } from './built-in.ts';
import type { SceneFiles } from './files.ts';
import { autoplay } from './playback.ts';
import type { SceneStore } from './store.ts';

type Labels = Readonly<Record<string, string>>;

const STILL: Labels = {
  default: 'Default scene',
  'spot-light': 'Sculpture under one spot light',
  colonnade: 'Colonnade round a point light',
  'brick-wall': 'Brick wall with three reliefs',
  foliage: 'Cut-out foliage',
  avenue: 'Long avenue under a low sun',
  'mirror-spheres': 'Mirror spheres, ray traced',
};

const MOVING: Labels = {
  'sunlit-room': 'Sunlit room, with bounce light',
  'ball-on-swings': 'Ball on swings',
  'solar-system': 'Solar system with eclipses',
  flag: 'Flag in the wind',
  'falling-cloth': 'Cloth falling over a sphere',
};

/** The Examples menu: a label for each folder of `public/examples/`, which `scripts/make-examples.js` writes. */
export const EXAMPLE_SECTIONS: readonly Labels[] = [STILL, MOVING];
export const EXAMPLES: Labels = { ...STILL, ...MOVING };

/** The address of an example's picture, which `scripts/make-thumbnails.js` draws. */
export const thumbnailOfExample = (folder: string): string => `thumbnails/${folder}.webp`;

/** Opens an example as any other scene file: in one step that can be undone. */
export async function openExample(store: SceneStore, files: SceneFiles, folder: string): Promise<void> {
  const locate = (src: string) => locateShipped(`examples/${folder}/${src}`);
  files.dismissReports();
  // On a slow renderer, a scene that plays on would hold up the reading of the next.
  store.clock.setPlaying(false);
  await files.read(EXAMPLES[folder], async (options) => {
    const file = await locate('scene.json').catch((cause: Error) => {
      throw new Error(`${EXAMPLES[folder]}: ${cause.message}`, { cause });
    });
    const { document, warnings } = await openFile(file, locate, options);
    options.signal?.throwIfAborted();
    store.open(asBuiltIn(document));
    autoplay(store);
    return warnings;
  });
}
