import { companionsIn, fileSetOf, sourceOf } from '../../../src/formats/file-set.ts';
import { readModel } from '../../../src/formats/read-model.ts';

type Content = string | Uint8Array;

export const blobsOf = (files: Record<string, Content>) =>
  new Map(Object.entries(files).map(([path, content]) => [path, new Blob([content])]));

export const readAs = (name: string, content: Content, others: Record<string, Content> = {}) =>
  readModel(sourceOf(name, new Blob([content])), companionsIn(fileSetOf(blobsOf(others)), name));
