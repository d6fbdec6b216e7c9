import { Color, DoubleSide, ShaderMaterial, UniformsLib, UniformsUtils } from 'three';
import lighting from './lighting.glsl?raw';
import fragmentMain from './lit.frag.glsl?raw';
import vertexMain from './lit.vert.glsl?raw';
import sceneLights from './scene-lights.glsl?raw';

/** `flat` uses each face's normal, `gouraud` lights each vertex, `phong` each pixel. Shadows are always per pixel. */
export type Shading = 'flat' | 'gouraud' | 'phong';

const PRELUDE = ['#include <common>', '#include <lights_pars_begin>', lighting, sceneLights].join('\n');

/**
 * A two-sided surface under the model in `lighting.glsl`, lit by three's point, spot, directional and ambient lights
 * and shadowed through three's shadow chunks. Changing a colour or a number never compiles a shader.
 */
export class LitMaterial extends ShaderMaterial {
  /** three's own switch, which the shadows read too. Set it through `shading`. */
  flatShading = false;

  constructor() {
    super({
      name: 'LitMaterial',
      lights: true,
      side: DoubleSide,
      vertexShader: `${PRELUDE}\n${vertexMain}`,
      fragmentShader: `${PRELUDE}\n${fragmentMain}`,
      uniforms: {
        ...UniformsUtils.clone(UniformsLib.lights),
        surfaceColor: { value: new Color(1, 1, 1) },
        ambientWeight: { value: 1 },
        diffuseWeight: { value: 1 },
        specularWeight: { value: 0 },
        shininess: { value: 32 },
      },
    });
  }

  /** Tints the ambient and diffuse terms, together with any vertex colours. Default white. */
  get color(): Color {
    return this.uniforms.surfaceColor.value;
  }

  /** The weight of ambient light, ka. Default 1. */
  get ambient(): number {
    return this.uniforms.ambientWeight.value;
  }
  set ambient(weight: number) {
    this.uniforms.ambientWeight.value = weight;
  }

  /** The weight of diffuse light, kd. Default 1. */
  get diffuse(): number {
    return this.uniforms.diffuseWeight.value;
  }
  set diffuse(weight: number) {
    this.uniforms.diffuseWeight.value = weight;
  }

  /** The weight of highlights, ks. Default 0, which is Lambert's model. */
  get specular(): number {
    return this.uniforms.specularWeight.value;
  }
  set specular(weight: number) {
    this.uniforms.specularWeight.value = weight;
  }

  /** The exponent of highlights: higher is tighter. Default 32. */
  get shininess(): number {
    return this.uniforms.shininess.value;
  }
  set shininess(exponent: number) {
    this.uniforms.shininess.value = exponent;
  }

  /** Default `'phong'`. A change compiles a shader. */
  get shading(): Shading {
    if (this.flatShading) return 'flat';
    return 'GOURAUD_SHADED' in this.defines ? 'gouraud' : 'phong';
  }
  set shading(shading: Shading) {
    this.needsUpdate = shading !== this.shading;
    this.flatShading = shading === 'flat';
    this.setFlag('GOURAUD_SHADED', shading === 'gouraud');
  }

  /**
   * Draws the share of the light that each pixel sees, as linear grey; with several lights, the mean of their shares.
   * Default `false`. A change compiles a shader.
   */
  get showsVisibility(): boolean {
    return 'VISIBILITY_VIEW' in this.defines;
  }
  set showsVisibility(shows: boolean) {
    this.setFlag('VISIBILITY_VIEW', shows);
  }

  private setFlag(name: string, on: boolean): void {
    if (on === name in this.defines) return;
    if (on) this.defines[name] = '';
    else delete this.defines[name];
    this.needsUpdate = true;
  }
}
