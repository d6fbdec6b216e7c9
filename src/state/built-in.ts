import type { SceneDocument } from '../scene/schema.ts';

const builtIn = new WeakSet<SceneDocument>();

/** Marks a scene that the editor can give again, such as an example. Until it is edited it is no recent scene. */
export function asBuiltIn(document: SceneDocument): SceneDocument {
  builtIn.add(document);
  return document;
}

export const isBuiltIn = (document: SceneDocument): boolean => builtIn.has(document);

function differOnlyIn<Value extends object>(a: Value, b: Value, ...ignored: (keyof Value)[]): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof Value)[];
  return keys.every((key) => ignored.includes(key) || a[key] === b[key]);
}

/** Whether no more has changed than where the camera is and which filter draws. An edit shares what it leaves alone. */
export function isOnlyLookedAt(original: SceneDocument, document: SceneDocument): boolean {
  return (
    differOnlyIn(original, document, 'camera', 'shadows') &&
    differOnlyIn(original.camera, document.camera, 'position', 'target') &&
    differOnlyIn(original.shadows, document.shadows, 'algorithm')
  );
}
