import type { SceneDocument, SceneLight, SceneObject } from './schema.ts';

/** A row of the outliner. A group is an object whose geometry has the type `group`. */
export type SceneItem = SceneObject | SceneLight;

type Items = Pick<SceneDocument, 'objects' | 'lights'>;

interface Index {
  readonly byId: ReadonlyMap<string, SceneItem>;
  readonly byParent: ReadonlyMap<string | undefined, readonly SceneItem[]>;
}

const TARGET_SUFFIX = ':target';

const indices = new WeakMap<Items, Index>();

function indexOf(document: Items): Index {
  if (!indices.has(document)) {
    const items = itemsOf(document);
    const byParent = new Map<string | undefined, SceneItem[]>(items.map(({ parent }) => [parent, []]));
    for (const item of items) byParent.get(item.parent)!.push(item);
    indices.set(document, { byId: new Map(items.map((item) => [item.id, item])), byParent });
  }
  return indices.get(document)!;
}

export const isLight = (item: SceneItem): item is SceneLight => !('geometry' in item);
export const isGroup = (item: SceneItem): boolean => !isLight(item) && item.geometry.type === 'group';

/** How a selection names a light's target. */
export const targetId = (lightId: string): string => lightId + TARGET_SUFFIX;

export const itemsOf = ({ objects, lights }: Items): SceneItem[] => [...lights, ...objects];

/** The object or light with an id. The id of a light's target gives the light. */
export function findItem(document: Items, id: string | undefined): SceneItem | undefined {
  if (id === undefined) return undefined;
  const { byId } = indexOf(document);
  return byId.get(id) ?? (id.endsWith(TARGET_SUFFIX) ? byId.get(id.slice(0, -TARGET_SUFFIX.length)) : undefined);
}

/** What the ids name, once each. Ids that name nothing are passed over. */
export function findItems(document: Items, ids: readonly string[]): SceneItem[] {
  return [...new Set(ids.flatMap((id) => findItem(document, id) ?? []))];
}

/** The members of a group, or without one the top level: lights first. */
export function childrenOf(document: Items, parent: string | undefined): readonly SceneItem[] {
  return indexOf(document).byParent.get(parent) ?? [];
}

/** The groups round an item, from the nearest outwards. */
export function ancestorsOf(document: Items, item: SceneItem): SceneObject[] {
  const groups: SceneObject[] = [];
  for (let at = findItem(document, item.parent); at; at = findItem(document, at.parent)) groups.push(at as SceneObject);
  return groups;
}

/** The named items and all that they hold. */
export function withDescendants(document: Items, ids: readonly string[]): SceneItem[] {
  const found = new Set(findItems(document, ids));
  for (const item of found) for (const child of childrenOf(document, item.id)) found.add(child);
  return [...found];
}

/** The named items, less those that another of them holds. */
export function outermost(document: Items, ids: readonly string[]): SceneItem[] {
  const named = new Set(findItems(document, ids));
  return [...named].filter((item) => !ancestorsOf(document, item).some((group) => named.has(group)));
}

/** Whether an item is drawn: it and every group round it are visible. */
export function isShown(document: Items, item: SceneItem): boolean {
  return item.visible && ancestorsOf(document, item).every(({ visible }) => visible);
}

/** The lights that are on. The visibility view, the shadow map view and the scores are about the first. */
export function shownLights(document: Items): SceneLight[] {
  return document.lights.filter((light) => isShown(document, light));
}
