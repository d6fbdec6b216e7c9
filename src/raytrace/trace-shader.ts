import { MirroredRepeatWrapping, NearestFilter } from 'three';
import { SHADER_CONSTANTS } from '../../materials/constants.ts';
import { MAX_ANISOTROPY, texturesIn } from '../render/material/material-description.ts';
import type { SceneDescription } from '../render/scene-description.ts';
import { LIGHTING_MODEL, onlyWith, shaderFeatures, SURFACE_SHADING } from '../render/shaders/shared.ts';
import { PARAMETERS } from '../scene/parameters.ts';
import { glowOf } from './glowing-spheres.ts';
import { LIGHT, RECORD_READERS, SKY_BEAM } from './layouts.ts';
import { hidesBack, letsLightThrough, MATERIAL_CONSTANTS } from './material-records.ts';
import { PHYSICAL_MODEL, physicalFeatures } from './physical-model.ts';
import { PHYSICAL_CONSTANTS } from './physical-records.ts';
import { NODE_TEXELS, TEXTURE_WIDTH, TRIANGLE_TEXELS } from './records.ts';
import background from './shader/background.glsl?raw';
import bounceMain from './shader/bounce.frag.glsl?raw';
import bounces from './shader/bounces.glsl?raw';
import images from './shader/images.glsl?raw';
import lightBeams from './shader/light-beams.glsl?raw';
import lights from './shader/lights.glsl?raw';
import mapBindings from './shader/map-bindings.glsl?raw';
import matteScatter from './shader/matte-scatter.glsl?raw';
import nextEvent from './shader/next-event.glsl?raw';
import paths from './shader/paths.glsl?raw';
import physicalLight from './shader/physical-light.glsl?raw';
import physicalSurface from './shader/physical-surface.glsl?raw';
import pixel from './shader/pixel.glsl?raw';
import rayPacket from './shader/ray-packet.glsl?raw';
import ray from './shader/ray.glsl?raw';
import records from './shader/records.glsl?raw';
import scatter from './shader/scatter.glsl?raw';
import seeThrough from './shader/see-through.glsl?raw';
import shadow from './shader/shadow.glsl?raw';
import sky from './shader/sky.glsl?raw';
import sparse from './shader/sparse.glsl?raw';
import surfacePoint from './shader/surface-point.glsl?raw';
import trace from './shader/trace.frag.glsl?raw';
import visibility from './shader/visibility.glsl?raw';
import { SKY_BEAM_TEXELS } from './sky-beams.ts';
import { SKY_DIRECTION_COUNT } from './sky-directions.ts';

const CONSTANTS = {
  ...MATERIAL_CONSTANTS,
  ...PHYSICAL_CONSTANTS,
  SKY_DIRECTION_COUNT,
  LIGHT_TEXELS: LIGHT.texels,
  SKY_BEAM_TEXELS,
  BRIGHTNESSES_OFFSET: SKY_BEAM.texels,
  NODE_TEXELS,
  TRIANGLE_TEXELS,
  TEXTURE_WIDTH_LOG2: Math.log2(TEXTURE_WIDTH),
  MAX_ANISOTROPY,
  MAX_REFLECTION_DEPTH: PARAMETERS.reflectionDepth.max,
};

/** All that a shader needs to trace and light rays. Each part uses only those before it. */
export const TRACING: string = [
  SHADER_CONSTANTS,
  ...Object.entries(CONSTANTS).map(([name, value]) => `#define ${name} ${value}`),
  LIGHTING_MODEL,
  records,
  images,
  RECORD_READERS,
  mapBindings,
  SURFACE_SHADING,
  ray,
  surfacePoint,
  rayPacket,
  shadow,
  seeThrough,
  visibility,
  lightBeams,
  onlyWith('HAS_PHYSICAL', [PHYSICAL_MODEL, physicalSurface, physicalLight].join('\n')),
  sparse,
  onlyWith('HAS_ENVIRONMENT', sky),
  lights,
  background,
  onlyWith('HAS_PHYSICAL', [scatter, paths].join('\n')),
  pixel,
].join('\n');

/** The same, with `bouncedLight()`. */
export const PATH_TRACING: string = [TRACING, nextEvent, matteScatter, bounces].join('\n');

/** The fragment shaders that follow one ray through each pixel: for the direct light, and for the bounced. */
export const TRACE_SHADER: string = [TRACING, trace].join('\n');
export const BOUNCE_SHADER: string = [PATH_TRACING, bounceMain].join('\n');

/** The defines that a scene needs. Other parts are left out, since a pixel pays even for code that it skips. */
export function traceFeatures(scene: SceneDescription, reflectionDepth: number): Set<string> {
  const materials = scene.meshes.flatMap((mesh) => mesh.materials);
  const features = new Set([...materials.flatMap(shaderFeatures), ...materials.flatMap(physicalFeatures)]);
  const textures = materials.flatMap(texturesIn);
  if (textures.some(({ wrapS, wrapT }) => [wrapS, wrapT].includes(MirroredRepeatWrapping)))
    features.add('HAS_MIRRORED_MAPS');
  if (textures.some(({ magFilter }) => magFilter === NearestFilter)) features.add('HAS_NEAREST_MAPS');
  if (materials.some(({ vertexAlpha }) => vertexAlpha)) features.add('HAS_VERTEX_ALPHA');
  if (materials.some(({ shadowTransmission }) => shadowTransmission > 0)) features.add('HAS_GLASS_SHADOWS');
  if (materials.some(hidesBack)) features.add('HAS_SINGLE_SIDES');
  if (materials.some(({ wireframe }) => wireframe)) features.add('HAS_WIREFRAME');
  if (reflectionDepth > 0 && materials.some(({ reflectivity }) => reflectivity > 0)) features.add('HAS_MIRRORS');
  if (materials.some(letsLightThrough)) features.add('HAS_SEE_THROUGH');
  if (scene.lights.some(({ shape }) => shape.kind === 'rectangle')) features.add('HAS_RECTANGLES');
  if (scene.environment) features.add('HAS_ENVIRONMENT');
  return features;
}

/** Those of a shader that has `bouncedLight()`, which follows a Phong mirror as it does a physical surface. */
export function bounceFeatures(scene: SceneDescription, reflectionDepth: number): Set<string> {
  const features = traceFeatures(scene, reflectionDepth);
  if (features.has('HAS_MIRRORS')) features.add('HAS_PHYSICAL');
  if (scene.meshes.some(({ materials }) => materials.some((material) => glowOf(material) > 0)))
    features.add('HAS_GLOW');
  return features;
}
