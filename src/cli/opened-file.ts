import { openAsBlob } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { checkImage } from '../formats/check-image.ts';
import { sourceOf } from '../formats/file-set.ts';
import { checkLightmaps } from '../formats/lightmaps/header.ts';
import { checkPanorama } from '../formats/panorama/header.ts';
import { isModelFile, measureModel, NOT_A_MODEL } from '../formats/read-model.ts';
import { isSceneFile, parseScene } from '../scene/file/parse.ts';
import { citedModels, citedSources } from '../scene/file/sources.ts';
import { diskCompanions } from './disk-companions.ts';
import { blameFile, readableSize } from './files.ts';

/** For each companion, the file to serve, or why the reader refused it. */
export type CompanionFiles = Map<string, string | Error>;

const MAY_CITE = /\.(obj|gltf|glb|ply)$/i;

async function checkImageFile(path: string): Promise<void> {
  await readableSize(path);
  await checkImage(path, await openAsBlob(path));
}

const checkFileWith = (check: (blob: Blob) => Promise<unknown>) => async (path: string) => {
  await readableSize(path);
  await check(await openAsBlob(path));
};

/**
 * Checks a scene or model, and returns the path of each file that it cites, by `src`. Only models, real images and
 * lightmaps may be cited, so a scene from a stranger cannot have any other file served.
 */
export async function citedFiles(path: string): Promise<Map<string, string>> {
  await readableSize(path).catch(blameFile(path));
  const files = new Map<string, string>();
  if (isModelFile(path)) return files;
  if (!isSceneFile(path))
    throw new Error(`${path}: neither a scene (JSON) nor a model (OBJ, glTF, GLB, STL, PLY, zip)`);
  const { document, embedded } = parseScene(await readFile(path).catch(blameFile(path)), path);
  const models = new Set(citedModels(document));
  const checks = new Map([
    [document.lightmaps?.src, checkFileWith(checkLightmaps)],
    [document.environment?.src, checkFileWith(checkPanorama)],
  ]);
  for (const src of citedSources(document).filter((cited) => !embedded.has(cited))) {
    if (models.has(src) && !isModelFile(src)) throw new Error(`${path}: ${src}: ${NOT_A_MODEL}`);
    // Scenes written on Windows may separate folders with backslashes.
    const file = resolve(dirname(path), src.replaceAll('\\', '/'));
    const check = models.has(src) ? readableSize : (checks.get(src) ?? checkImageFile);
    await check(file).catch(blameFile(`${path}: ${src}`));
    files.set(src, file);
  }
  return files;
}

/** Reads a model to learn which files beside it are its own. Nothing else of its folder is ever served. */
export async function companionFiles(path: string): Promise<CompanionFiles> {
  const files: CompanionFiles = new Map();
  if (!MAY_CITE.test(path)) return files;
  const disk = diskCompanions(path);
  const { open } = disk;
  const opened = new Set<string>();
  disk.open = (companion) => {
    opened.add(companion);
    return open(companion);
  };
  const { companions } = await measureModel(sourceOf(path, await openAsBlob(path)), disk).catch((error: Error) => {
    // The page puts the file's name in front.
    throw error.cause;
  });
  for (const companion of opened) {
    const file = join(dirname(path), companion);
    const fault = companions.includes(companion)
      ? undefined
      : await checkImageFile(file).catch((error: Error) => error);
    files.set(companion, fault ?? file);
  }
  return files;
}
