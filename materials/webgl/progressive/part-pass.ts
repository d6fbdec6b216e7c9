import { CustomBlending, OneFactor, Vector2, Vector3, type Camera, type IUniform, type Scene } from 'three';
import type { Texture, WebGLRenderer } from 'three';
import { HISTORY } from '../../constants.ts';
import { defines, NO_FEATURES, visibilitySource } from '../../sampling/sources.ts';
import { createScreenPass, disposeScreenPass, type ScreenPass } from '../maps/screen-pass.ts';
import { createUniforms, type ShadowUniforms } from '../../maps/uniforms.ts';
import partSource from './part.glsl?raw';
import surfaceCode from './surface-code.glsl?raw';

export const PART_KINDS = { DISC: 0, SPHERE: 1, RECTANGLE: 2, SKY: 3 } as const;

/** The pose of the history that is being built. */
export type PoseUniforms = {
  shadowlabPose: IUniform<Float32Array>;
  shadowlabPictureSize: IUniform<Vector2>;
  shadowlabOrigin: IUniform<Vector3>;
};

/** What `surface.frag.glsl` would declare. */
const SURFACE = `#define SHADOWLAB_PROBE(call)
vec3 shadowlabPosition, shadowlabFaceNormal, shadowlabSmoothNormal;
float shadowlabTerminatorOffset;`;

/** Adds the shadow of one part of a light to every pixel of a history. */
export class PartPass {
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
  readonly #passes: (ScreenPass | undefined)[] = [];
  readonly #renderer: WebGLRenderer;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;
  }

  /** Draws into the renderer's target. */
  draw(kind: number, hasTints: boolean, cascadedLights: number, scene: Scene, camera: Camera): void {
    const key = 6 * kind + 3 * Number(hasTints) + cascadedLights;
    const pass = (this.#passes[key] ??= this.#create(kind, hasTints, cascadedLights));
    this.#renderer.renderBufferDirect(camera, scene, pass.geometry, pass.material, pass, null!);
  }

  dispose(): void {
    this.#passes.forEach((pass) => disposeScreenPass(pass!));
  }

  #create(kind: number, hasTints: boolean, cascadedLights: number): ScreenPass {
    const features = {
      ...NO_FEATURES,
      algorithm: 'pcss',
      plainLights: 1,
      hasTints,
      cascadedLights,
    } as const;
    const source = [
      ...Object.entries({ ...PART_KINDS, PART: kind }).map(([name, value]) => `#define ${name} ${value}`),
      hasTints ? '#define HAS_TINTS' : '',
      defines({ SMOOTH: true, RECTANGLES: kind === PART_KINDS.RECTANGLE }),
      SURFACE,
      visibilitySource(features),
      surfaceCode,
      partSource,
    ];
    const pass = createScreenPass(source.join('\n'), { ...this.uniforms, ...this.pose, ...this.inputs });
    Object.assign(pass.material, { blending: CustomBlending, blendSrc: OneFactor, blendDst: OneFactor });
    return pass;
  }
}
