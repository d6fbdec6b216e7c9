import { constants } from 'node:fs';
import { access, realpath, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';

const IS_A_FOLDER = 'it is a folder, not a file';

/** A system error in plain words, without its code, call and path. */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

/** For `catch`: throws the error again under the name of the file that it is about. */
export function blameFile(name: string): (cause: unknown) => never {
  return (cause) => {
    throw new Error(`${name}: ${reasonOf(cause)}`, { cause });
  };
}

/** The size of an ordinary, readable file. Anything else is refused: reading a pipe or a device may never end. */
export async function readableSize(path: string): Promise<number> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? IS_A_FOLDER : 'not an ordinary file');
  await access(path, constants.R_OK);
  return stats.size;
}

/** Lets a command fail before its slow part, not after it. */
export async function checkOutput(file: string, output: string): Promise<void> {
  await stat(dirname(output));
  const existing = await realpath(output).catch(() => undefined);
  if (existing && (await stat(existing)).isDirectory()) throw new Error(IS_A_FOLDER);
  if (existing === (await realpath(file))) throw new Error('the output would overwrite the file it is made from');
}
