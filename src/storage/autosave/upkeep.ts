import { parseScene } from '../../scene/file/parse.ts';
import type { SceneDocument } from '../../scene/schema.ts';
import type { Autosave } from './database.ts';

const ALWAYS_KEPT = 10;
const KEPT_FOR_MS = 30 * 24 * 3600 * 1000;

export function parseAutosave({ json, name }: Autosave): SceneDocument {
  return parseScene(new TextEncoder().encode(json), name).document;
}

/** Why this release cannot read an autosave's document, if it cannot. */
export function faultOf(autosave: Autosave): string | undefined {
  try {
    parseAutosave(autosave);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** Of autosaves listed newest first, those to delete. One that cannot be read is left for the user to decide on. */
export function outdated(autosaves: readonly Autosave[], held: ReadonlySet<string>, now: number): Autosave[] {
  const old = autosaves
    .filter(({ isUnedited }) => !isUnedited)
    .slice(ALWAYS_KEPT)
    .filter((autosave) => now - autosave.savedAt > KEPT_FOR_MS && !faultOf(autosave));
  return [...autosaves.filter(({ isUnedited }) => isUnedited), ...old].filter(({ id }) => !held.has(id));
}
