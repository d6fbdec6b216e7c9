import { updateItems, type Edit } from './update.ts';
import { MAX_LIGHTS } from '../parameters.ts';
import type { SceneDocument } from '../schema.ts';
import { findItems, isLight, itemsOf, outermost, withDescendants, type SceneItem } from '../tree.ts';

/** Thrown by an edit that cannot be made. Its message is for the user. */
export class Refusal extends Error {}

/** Hidden lights count too, so that showing one can never be refused. */
export function requireRoomForLights({ lights }: SceneDocument, count: number): void {
  if (lights.length + count <= MAX_LIGHTS) return;
  throw new Refusal(
    `A scene holds at most ${MAX_LIGHTS} lights, and this one has ${lights.length}. Each needs a shadow map of its ` +
      'own, and room in every shader, of which small devices have little. Delete a light to make room.',
  );
}

/** Hands out ids and names that a document does not use yet: after "Box" comes "Box 2". */
export function namer(
  document: SceneDocument,
): (kind: 'object' | 'light', name: string) => { id: string; name: string } {
  const ids = new Set(itemsOf(document).map(({ id }) => id));
  const names = new Set(itemsOf(document).map(({ name }) => name));
  // Counting goes on from where it stopped, so that copying thousands of items stays quick.
  const lastId = { object: 0, light: 0 };
  const lastCount = new Map<string, number>();
  return (kind, wanted) => {
    while (ids.has(`${kind}-${++lastId[kind]}`));
    const stem = wanted.replace(/ \d+$/, '');
    let name = wanted;
    while (names.has(name)) {
      lastCount.set(stem, (lastCount.get(stem) ?? 1) + 1);
      name = `${stem} ${lastCount.get(stem)}`;
    }
    names.add(name);
    return { id: `${kind}-${lastId[kind]}`, name };
  };
}

/** A blank name changes nothing. */
export function renameItem(id: string, name: string): Edit {
  return (document) => updateItems(findItems(document, [id]), (item) => ({ name: name.trim() || item.name }))(document);
}

export function setVisible(ids: readonly string[], visible: boolean): Edit {
  return (document) => updateItems(findItems(document, ids), () => ({ visible }))(document);
}

/** Removes exactly these items. None that stays may be inside one that goes. */
export function without(document: SceneDocument, items: readonly SceneItem[]): SceneDocument {
  if (items.length === 0) return document;
  const gone = new Set(items.map(({ id }) => id));
  const stays = ({ id }: SceneItem) => !gone.has(id);
  return { ...document, objects: document.objects.filter(stays), lights: document.lights.filter(stays) };
}

/** A group goes with all that it holds. */
export function removeItems(ids: readonly string[]): Edit {
  return (document) => without(document, withDescendants(document, ids));
}

/**
 * Copies in place, a group with all that it holds. Copies come last, so the ground and the first light stay so. The
 * originals may be at the top level of another document, `from`.
 */
export function duplicateItems(ids: readonly string[], from?: SceneDocument): Edit {
  return (document) => {
    const source = from ?? document;
    const originals = new Set(withDescendants(source, ids));
    if (originals.size === 0) return document;
    requireRoomForLights(document, [...originals].filter(isLight).length);
    const fresh = namer(document);
    const roots = new Set(outermost(source, ids));
    const labels = new Map(
      [...originals].map((item) => [item.id, fresh(isLight(item) ? 'light' : 'object', item.name)]),
    );
    const copy = <Item extends SceneItem>(item: Item): Item => {
      const { id, name } = labels.get(item.id)!;
      return roots.has(item) ? { ...item, id, name } : { ...item, id, parent: labels.get(item.parent!)!.id };
    };
    const objects = source.objects.filter((item) => originals.has(item)).map(copy);
    const lights = source.lights.filter((item) => originals.has(item)).map(copy);
    return {
      ...document,
      objects: [...document.objects, ...objects.map((object) => ({ ...object, placeholder: false }))],
      lights: [...document.lights, ...lights],
    };
  };
}
