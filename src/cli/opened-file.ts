import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { isModelFile, NOT_A_MODEL } from '../formats/read-model.ts';
import { isSceneFile, parseScene } from '../scene/parse.ts';
import { citedSources } from '../scene/sources.ts';
import { blameFile, readableSize } from './files.ts';

/**
 * Checks a scene or model, and returns the path of each file that it cites, by `src`. Only models may be cited, so
 * a scene from a stranger cannot have any other file served.
 */
export async function citedFiles(path: string): Promise<Map<string, string>> {
  await readableSize(path).catch(blameFile(path));
  const files = new Map<string, string>();
  if (isModelFile(path)) return files;
  if (!isSceneFile(path)) throw new Error(`${path}: neither a scene (.json) nor a model (.obj)`);
  const { document, embedded } = parseScene(await readFile(path).catch(blameFile(path)), path);
  for (const src of citedSources(document).filter((cited) => !embedded.has(cited))) {
    if (!isModelFile(src)) throw new Error(`${path}: ${src}: ${NOT_A_MODEL}`);
    // Scenes written on Windows may separate folders with backslashes.
    const file = resolve(dirname(path), src.replaceAll('\\', '/'));
    await readableSize(file).catch(blameFile(`${path}: ${src}`));
    files.set(src, file);
  }
  return files;
}
