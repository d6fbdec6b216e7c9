import { AREA_PARTS, SHADER_CONSTANTS, SKY_PARTS } from '../constants.ts';
import { FILTERS, type ShadowAlgorithm } from '../options.ts';
import area from './area.glsl?raw';
import cascades from './cascades.glsl?raw';
import history from './history.glsl?raw';
import lightSpace from './light-space.glsl?raw';
import parts from './parts.glsl?raw';
import receiver from './receiver.glsl?raw';
import sky from './sky.glsl?raw';
import transmittance from './transmittance.glsl?raw';
import viewRay from './view-ray.glsl?raw';
import visibility from './visibility.glsl?raw';
import walls from './walls.glsl?raw';

const FILTER_FILES = import.meta.glob<string>('./filters/**/*.glsl', { query: '?raw', import: 'default', eager: true });

/** What a shader that finds shadows has to be built for. Slots come in the order of these fields. */
export interface SamplingFeatures {
  readonly algorithm: ShadowAlgorithm;
  /** Point, spot and directional lights. */
  readonly plainLights: number;
  readonly areaLights: number;
  readonly hasSky: boolean;
  /** Whether each of those has a slot for its see-through casters too. */
  readonly hasTints: boolean;
  /** How many of all the slots have cascades. */
  readonly cascadedLights: number;
  /** Whether `progressive` has anything to show. */
  readonly hasHistories: boolean;
}

/** What the shaders of all the receivers in a scene depend on. three counts the plain lights. */
export interface SceneFeatures extends Omit<SamplingFeatures, 'plainLights'> {
  /** Whether the camera has ever stood so far off that positions in its view are not exact enough. */
  readonly hasFarCamera: boolean;
}

export const NO_FEATURES: Omit<SamplingFeatures, 'algorithm'> = {
  plainLights: 0,
  areaLights: 0,
  hasSky: false,
  hasTints: false,
  cascadedLights: 0,
  hasHistories: false,
};

/** A filter that ignores the light's size would show each part as a shadow of its own. */
export const areaPartsFor = (algorithm: ShadowAlgorithm): number => (FILTERS[algorithm].usesLightSize ? AREA_PARTS : 1);

/** How many light records and shape vectors these features take, and the slot of the first see-through casters. */
export function countSlots(features: SamplingFeatures): { lights: number; shapes: number; firstTint: number } {
  const { algorithm, plainLights, areaLights, hasSky, hasTints } = features;
  const rectangles = areaLights * areaPartsFor(algorithm);
  const firstTint = plainLights + rectangles + (hasSky ? SKY_PARTS : 0);
  const lights = firstTint + (hasTints ? plainLights + areaLights + Number(hasSky) : 0);
  return { lights, shapes: 2 * (firstTint - plainLights), firstTint };
}

/** A `#define SHADOWLAB_NAME` for each value that is true or a number. */
export function defines(values: Record<string, number | boolean | undefined>): string {
  const define = ([name, value]: [string, unknown]): string =>
    `#define SHADOWLAB_${name} ${value === true ? '' : value}\n`;
  return Object.entries(values)
    .filter(([, value]) => value === true || typeof value === 'number')
    .map(define)
    .join('');
}

/** The GLSL that declares the maps, and the records of `lightCount` lights. */
export function lightSpaceSource(lightCount: number): string {
  return SHADER_CONSTANTS + defines({ LIGHTS: lightCount }) + lightSpace;
}

/** The GLSL that defines `float shadowlabFilter(ShadowlabReceiver)`, with each `#include "shared/…"` filled in. */
function filterSource(algorithm: ShadowAlgorithm): string {
  const read = (path: string): string => FILTER_FILES[`./filters/${path}`];
  return read(`${algorithm}.glsl`).replace(/#include "(.+)"/g, (_, path: string) => read(path));
}

/** The GLSL that finds shadows, for the surface that `shadowlabPosition` and its normals describe. */
export function visibilitySource(features: SamplingFeatures): string {
  const { algorithm, plainLights, areaLights, hasSky, hasTints, cascadedLights, hasHistories } = features;
  const { lights, shapes, firstTint } = countSlots(features);
  return [
    defines({ PLAIN_LIGHTS: plainLights, AREA_LIGHTS: areaLights, AREA_PARTS: areaPartsFor(algorithm) }),
    defines({ SHAPES: Math.max(shapes, 2), FIRST_TINT: firstTint, CASCADES: cascadedLights || undefined }),
    defines({ RECTANGLES: areaLights > 0, HISTORIES: hasHistories }),
    lightSpaceSource(lights),
    receiver,
    filterSource(algorithm),
    viewRay,
    hasHistories ? history : 'const float shadowlabConfidence = 0.0;',
    cascadedLights > 0 && cascades,
    FILTERS[algorithm].usesLightSize && walls,
    visibility,
    parts,
    hasTints && transmittance,
    areaLights > 0 && area,
    hasSky && sky,
  ]
    .filter(Boolean)
    .join('\n');
}
