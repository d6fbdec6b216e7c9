import { isClutter } from '../formats/file-set.ts';
import type { GivenFiles } from '../state/choose-files.ts';

/** Stops a drop of a whole disk from being walked for minutes. */
const MOST_FILES = 20_000;

async function* entriesOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  // A folder is listed in batches, until an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    yield* batch;
  }
}

async function gather(folder: FileSystemDirectoryEntry, files: Map<string, File>): Promise<void> {
  for await (const entry of entriesOf(folder)) {
    const path = entry.fullPath.slice(1);
    if (isClutter(entry.isDirectory ? `${path}/` : path)) continue;
    if (entry.isDirectory) await gather(entry as FileSystemDirectoryEntry, files);
    else files.set(path, await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)));
    if (files.size > MOST_FILES) throw new Error(`the limit is ${MOST_FILES.toLocaleString('en')} files in a folder`);
  }
}

/** The files of a drop by path, with those in its folders. Call it during the event: a drop is emptied afterwards. */
export async function droppedFiles({ items }: DataTransfer): Promise<GivenFiles> {
  const dropped = Array.from(items, (item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const files = new Map<string, File>();
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) {
      await gather(entry as FileSystemDirectoryEntry, files).catch((cause: Error) => {
        throw new Error(`${entry.name}: ${cause.message}`, { cause });
      });
    } else if (file) files.set(file.name, file);
  }
  return files;
}
