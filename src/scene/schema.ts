import * as z from 'zod';
import { DEFAULT_ALGORITHM, OPTION_RANGES, type NumericOption } from '../../materials/options.ts';
import { SKIES, type SkyName } from '../model/skies.ts';
import { ALGORITHMS } from './algorithms.ts';
import { FALLOFFS } from './lights/falloff.ts';
import { LIGHT_TYPES } from './lights/light-types.ts';
import { bounded, hexColor, number, vector } from './schema/fields.ts';
import { geometrySchema } from './schema/geometry.ts';
import { materialSchema, overridesSchema } from './schema/material.ts';
import { clipSchema, motionSchema } from './schema/motion.ts';
import { MAX_LIGHTS, PARAMETERS, PROJECTIONS, TONE_MAPPINGS } from './parameters.ts';
import { parentFaults } from './schema/parent-faults.ts';
import { distance, type Vector } from '../math/vector.ts';

export const UNTITLED = 'Untitled';

export const FORMAT = 'shadowlab-scene';
export const VERSION = 1;

const ORIGIN: Vector = [0, 0, 0];

const choice = <Key extends string>(table: Readonly<Record<Key, unknown>>, fallback: NoInfer<Key>) =>
  z.enum(Object.keys(table) as Key[]).default(fallback as never);
const color = (fallback: string) => hexColor.default(fallback);

const camera = z
  .object({
    position: vector([5, 4.5, 8]),
    target: vector([0, 1, 0]),
    /** An orthographic camera shows at every depth what this angle shows at the target. */
    fov: number(PARAMETERS.fov),
    projection: choice(PROJECTIONS, 'perspective'),
  })
  .refine(({ position, target }) => distance(position, target) > 0, {
    path: ['target'],
    error: 'must differ from the position',
  });

const membership = {
  /** The id of the group that holds the item, and in whose space its transform is. */
  parent: z.string().optional(),
  visible: z.boolean().default(true),
  /** Applied in order, on top of the stored transform. */
  motions: z.array(motionSchema).readonly().default([]),
};

export const objectSchema = z.object({
  id: z.string().default(''),
  name: z.string().default('Object'),
  ...membership,
  geometry: geometrySchema.prefault({ type: 'plane' }),
  position: vector(ORIGIN),
  rotation: vector(ORIGIN),
  scale: vector([1, 1, 1]),
  castShadow: z.boolean().default(true),
  receiveShadow: z.boolean().default(true),
  material: materialSchema.prefault({}),
  /** Changes to a model's own materials, by their names. */
  parts: z.record(z.string(), overridesSchema).default({}),
  clip: clipSchema.optional(),
  /** The next model that is dropped takes this object's place. */
  placeholder: z.boolean().default(false),
});

/** The distance from a light to its target for which the default range, radius and size are stated. */
const REFERENCE_THROW = 8;

// Every light holds the fields of every type, so that switching the type loses nothing.
export const lightSchema = z
  .object({
    id: z.string().default(''),
    name: z.string().default('Light'),
    ...membership,
    type: choice(LIGHT_TYPES, 'point'),
    position: vector([-4, 6, 3]),
    target: vector(ORIGIN),
    color: color('#ffffff'),
    intensity: number(PARAMETERS.intensity),
    range: bounded(PARAMETERS.range).optional(),
    falloff: choice(FALLOFFS, 'linear'),
    radius: bounded(PARAMETERS.radius).optional(),
    size: z
      .tuple([bounded(PARAMETERS.size), bounded(PARAMETERS.size)], 'expected a width and a height')
      .readonly()
      .optional(),
    innerAngle: bounded(PARAMETERS.innerAngle).optional(),
    outerAngle: bounded(PARAMETERS.outerAngle).optional(),
    angularDiameter: number(PARAMETERS.angularDiameter),
    cascades: z
      .union([z.literal('auto'), bounded(PARAMETERS.cascades).int()], {
        error: `must be "auto" or a whole number from 1 to ${PARAMETERS.cascades.max}`,
      })
      .default('auto'),
  })
  .transform((given) => {
    // Defaults follow what was given, so that a sparse light works in millimetres as in metres.
    const unit = distance(given.position, given.target) / REFERENCE_THROW || 1;
    const outerAngle = given.outerAngle ?? Math.max(PARAMETERS.outerAngle.default, given.innerAngle ?? 0);
    return {
      ...given,
      range: given.range ?? PARAMETERS.range.default * Math.max(unit, 1),
      radius: given.radius ?? PARAMETERS.radius.default * unit,
      size: given.size ?? ([PARAMETERS.size.default * unit, PARAMETERS.size.default * unit] as const),
      innerAngle: given.innerAngle ?? (outerAngle * PARAMETERS.innerAngle.default) / PARAMETERS.outerAngle.default,
      outerAngle,
    };
  })
  .refine(({ innerAngle, outerAngle }) => innerAngle <= outerAngle, {
    path: ['innerAngle'],
    error: 'must not be wider than outerAngle',
  });

const shadowNumbers = Object.fromEntries(
  Object.entries(OPTION_RANGES).map(([name, range]) => [
    name,
    (range.step === 1 ? bounded(range).int() : bounded(range)).default(range.default),
  ]),
) as Record<NumericOption, z.ZodDefault<z.ZodNumber>>;

const shadows = z.object({
  algorithm: choice(ALGORITHMS, DEFAULT_ALGORITHM),
  autoBias: z.boolean().default(true),
  /** Whether opacity lightens a shadow, and tinted glass colours it. */
  translucency: z.boolean().default(false),
  ...shadowNumbers,
  passes: bounded(PARAMETERS.passes).int().default(PARAMETERS.passes.default),
  bounces: bounded(PARAMETERS.bounces).int().default(PARAMETERS.bounces.default),
  /** Of lightmaps. Without it, the baker chooses. */
  texelDensity: bounded(PARAMETERS.texelDensity).optional(),
  reflectionDepth: bounded(PARAMETERS.reflectionDepth).int().default(PARAMETERS.reflectionDepth.default),
});

const ambient = z.object({ color: color('#ffffff'), intensity: number(PARAMETERS.ambientIntensity) });

export const environmentSchema = z.object({
  /** An equirectangular HDR or EXR, which the colour tints. It takes the place of `sky`. */
  src: z.string().min(1).optional(),
  /** A built-in sky. With neither, the light is even. */
  sky: z.enum(Object.keys(SKIES) as SkyName[]).optional(),
  color: color('#ffffff'),
  intensity: number(PARAMETERS.environmentIntensity),
  /** About Y, as three's `scene.environmentRotation`. */
  rotation: number(PARAMETERS.environmentRotation),
  /** Whether it shows behind the scene, in place of the background colour. */
  background: z.boolean().default(false),
});

const lightmaps = z.object({
  src: z.string().min(1),
  /** Of the scene that was baked. With any other, the lightmaps are outdated and not drawn. */
  fingerprint: z.string(),
});

export const sceneSchema = z
  .object({
    format: z.literal(FORMAT),
    version: z.literal(VERSION),
    name: z.string().default(UNTITLED),
    /** The seconds after which playing starts again. */
    duration: number(PARAMETERS.duration),
    camera: camera.prefault({}),
    background: color('#14161b'),
    toneMapping: choice(TONE_MAPPINGS, 'none'),
    /** Multiplies the light ahead of the tone mapping. Neither touches the background colour. */
    exposure: number(PARAMETERS.exposure),
    ambient: ambient.prefault({}),
    objects: z.array(objectSchema).prefault([{ name: 'Ground' }]),
    lights: z
      .array(lightSchema)
      .max(MAX_LIGHTS, `a scene holds at most ${MAX_LIGHTS} lights`)
      .prefault([{ type: 'directional' }]),
    shadows: shadows.prefault({}),
    environment: environmentSchema.optional(),
    lightmaps: lightmaps.optional(),
  })
  .transform((scene, context) => {
    const given = new Set([...scene.objects, ...scene.lights].map(({ id }) => id));
    const used = new Set(['']);
    const identify = <Item extends { id: string }>(items: Item[], prefix: string): readonly Item[] =>
      items.map((item, index) => {
        const id = used.has(item.id) ? freeId(prefix, given, index + 1) : item.id;
        given.add(id);
        used.add(id);
        return { ...item, id };
      });
    const items = { objects: identify(scene.objects, 'object'), lights: identify(scene.lights, 'light') };
    for (const fault of parentFaults(items)) context.issues.push({ code: 'custom', ...fault });
    return { ...scene, ...items };
  });

/** What a file holds besides the document: where text editors find its JSON Schema, and base64 by path. */
export const envelopeSchema = z.object({
  $schema: z.string().optional(),
  assets: z.record(z.string(), z.string()).default({}),
});

/** The first of `prefix-1`, `prefix-2`, … that is not taken. */
function freeId(prefix: string, taken: ReadonlySet<string>, from = 1): string {
  let count = from;
  while (taken.has(`${prefix}-${count}`)) count++;
  return `${prefix}-${count}`;
}

/** A whole scene as plain, immutable data: every default filled in, and an id on each object and light. */
export type SceneDocument = Readonly<z.output<typeof sceneSchema>>;
export type SceneObject = Readonly<z.output<typeof objectSchema>>;
export type SceneMaterial = SceneObject['material'];
export type SceneLight = Readonly<z.output<typeof lightSchema>>;
export type SceneEnvironment = Readonly<z.output<typeof environmentSchema>>;
export type SceneCamera = Readonly<z.output<typeof camera>>;

/** A document from the fields that differ from the defaults. */
export function createScene(fields: Omit<z.input<typeof sceneSchema>, 'format' | 'version'> = {}): SceneDocument {
  return sceneSchema.parse({ format: FORMAT, version: VERSION, ...fields });
}
