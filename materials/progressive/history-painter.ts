import { Vector2, Vector3, type Camera, type IUniform, type Material, type RenderTarget, type Scene } from 'three';
import type { Texture } from 'three';
import { HISTORY } from '../constants.ts';
import { createUniforms, type ShadowUniforms } from '../maps/uniforms.ts';
import { defines, NO_FEATURES, visibilitySource } from '../sampling/sources.ts';
import type { TrackedMesh } from '../scene/tracked-mesh.ts';
import type { List } from '../util/list.ts';
import type { History } from './history.ts';
import partSource from './part.glsl?raw';
import surfaceCode from './surface-code.glsl?raw';

export const PART_KINDS = { DISC: 0, SPHERE: 1, RECTANGLE: 2, SKY: 3 } as const;

/** 512 MiB of half floats. A view that would need more is not refined. */
export const MOST_HISTORY_TEXELS: number = 2 ** 26;

/** The pose of the history that is being built. */
export type PoseUniforms = {
  shadowlabPose: IUniform<Float32Array>;
  shadowlabPictureSize: IUniform<Vector2>;
  shadowlabOrigin: IUniform<Vector3>;
};

/** The GPU's memory for one view's histories. */
export interface HistoryTextures {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
  /** Null if the device has no room for it. */
  readonly sums: Texture | null;
  /** The receivers of the history that is being built. It takes memory until `releaseSurfaces`. */
  readonly surfaces: RenderTarget;
  releaseSurfaces(): void;
  dispose(): void;
}

/** What the shader that adds a part is built for. */
export interface PartFeatures {
  kind: number;
  hasTints: boolean;
  cascadedLights: number;
}

/** What `surface.frag.glsl` would declare. */
const SURFACE = `#define SHADOWLAB_PROBE(call)
vec3 shadowlabPosition;
vec3 shadowlabFaceNormal;
vec3 shadowlabSmoothNormal;
float shadowlabTerminatorOffset;`;

/** Whether what lies behind a receiver shows through it. */
export const showsBehind = (material: Material): boolean =>
  material.transparent || ('transmission' in material && Number(material.transmission) > 0);

/** The layers that a kind of part adds to. */
export const layersOfKind = (kind: number): number => (kind === PART_KINDS.SKY ? 3 : 1);

export const keyOfPart = ({ kind, hasTints, cascadedLights }: PartFeatures): number =>
  6 * kind + 3 * Number(hasTints) + cascadedLights;

/** The GLSL whose `main` finds the shadow of one part of a light for a pixel of a history. */
export function partShader({ kind, hasTints, cascadedLights }: PartFeatures): string {
  return [
    ...Object.entries({ ...PART_KINDS, PART: kind }).map(([name, value]) => `#define ${name} ${value}`),
    hasTints ? '#define HAS_TINTS' : '',
    defines({ SMOOTH: true, RECTANGLES: kind === PART_KINDS.RECTANGLE }),
    SURFACE,
    visibilitySource({ ...NO_FEATURES, algorithm: 'pcss', plainLights: 1, hasTints, cascadedLights }),
    surfaceCode,
    partSource,
  ].join('\n');
}

/** The inputs of the passes that build histories. Each renderer's subclass draws them, for all of its scenes. */
export abstract class HistoryPainter<Textures extends HistoryTextures = HistoryTextures> {
  /** The part's maps go here. */
  readonly uniforms: ShadowUniforms = createUniforms();
  readonly pose: PoseUniforms = {
    shadowlabPose: { value: new Float32Array(4 * HISTORY.LENGTH) },
    shadowlabPictureSize: { value: new Vector2() },
    shadowlabOrigin: { value: new Vector3() },
  };
  readonly inputs = {
    surfaces: { value: null as Texture | null },
    isFirst: { value: 0 },
    pattern: { value: new Vector3() },
    partVector: { value: new Vector3() },
  };

  /** The shaders take a pose's y to rise with the rows of its picture. This makes it so where it is not. */
  matchRows?(poses: Float32Array): void;
  abstract createTextures(width: number, height: number, layers: number): Textures;
  /** Draws the receivers that a history's camera sees, once, for all of its steps to read. */
  abstract drawSurfaces(history: History, meshes: List<TrackedMesh>, textures: Textures): void;
  /** Adds a part to the layers from `layer` on. The first part replaces what they held. */
  abstract drawPart(features: PartFeatures, textures: Textures, layer: number, scene: Scene, camera: Camera): void;
  abstract endStep(): void;
}
