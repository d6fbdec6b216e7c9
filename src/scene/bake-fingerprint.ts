import type { SceneDocument, SceneLight, SceneObject } from './schema.ts';
import { isStill } from './time/moving.ts';
import { ancestorsOf, isGroup, isShown, type SceneItem } from './tree.ts';

// Saved scenes hold the result, so a change to these lists or to the hash outdates every bake that users have.
const TRANSFORM = ['position', 'rotation', 'scale'] as const;
const OF_OBJECT = ['id', ...TRANSFORM, 'geometry', 'material', 'parts', 'castShadow', 'receiveShadow'] as const;
const OF_LIGHT = [
  'id',
  'type',
  'position',
  'target',
  'color',
  'intensity',
  'range',
  'falloff',
  'radius',
  'size',
  'innerAngle',
  'outerAngle',
  'angularDiameter',
] as const;
const OF_ENVIRONMENT = ['src', 'sky', 'color', 'intensity', 'rotation'] as const;
const OF_SHADOWS = ['translucency', 'bounces', 'texelDensity'] as const;

const pick = <Value extends object>(value: Value, keys: readonly (keyof Value)[]) =>
  Object.fromEntries(keys.map((key) => [key, value[key]]));
const ascending = (a: string, b: string) => Number(a > b) - Number(a < b);

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => ascending(a, b)));
}

/** Two lanes in the manner of FNV-1a. The browser's digests cannot be had without waiting. */
function hash(text: string): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < text.length; at++) {
    a = Math.imul(a ^ text.charCodeAt(at), 0x01000193);
    b = Math.imul(b ^ (b >>> 15) ^ text.charCodeAt(at), 0x85ebca6b);
  }
  return [a, b].map((lane) => (lane >>> 0).toString(16).padStart(8, '0')).join('');
}

function fingerprintOf(document: SceneDocument): string {
  const describe = <Item extends SceneItem>(items: readonly Item[], keys: readonly (keyof Item)[]) =>
    items
      .filter((item) => !isGroup(item) && isShown(document, item) && isStill(document, item))
      .toSorted((a, b) => ascending(a.id, b.id))
      .map((item) => [pick(item, keys), ...ancestorsOf(document, item).map((group) => pick(group, TRANSFORM))]);
  const subject = {
    objects: describe<SceneObject>(document.objects, OF_OBJECT),
    lights: describe<SceneLight>(document.lights, OF_LIGHT),
    environment: document.environment && pick(document.environment, OF_ENVIRONMENT),
    shadows: pick(document.shadows, OF_SHADOWS),
  };
  return hash(JSON.stringify(subject, withSortedKeys));
}

// By the list of objects, which outlasts the document while the camera moves.
const known = new WeakMap<SceneDocument['objects'], { readonly rest: readonly unknown[]; readonly value: string }>();

/** A short hash of all that baked light depends on. */
export function bakeFingerprint(document: SceneDocument): string {
  const rest = [document.lights, document.environment, document.shadows];
  const last = known.get(document.objects);
  if (last?.rest.every((part, index) => part === rest[index])) return last.value;
  const value = fingerprintOf(document);
  known.set(document.objects, { rest, value });
  return value;
}

export type BakeStatus = 'missing' | 'outdated' | 'current';

export function bakeStatus(document: SceneDocument): BakeStatus {
  if (!document.lightmaps) return 'missing';
  return document.lightmaps.fingerprint === bakeFingerprint(document) ? 'current' : 'outdated';
}
