import {
  Color,
  DoubleSide,
  FrontSide,
  NoBlending,
  NormalBlending,
  ShaderMaterial,
  UniformsLib,
  UniformsUtils,
  type Texture,
} from 'three';
import { LIVE, type BakedLook } from '../baked/baked-look.ts';
import type { EnvironmentDescription } from '../environment/environment-description.ts';
import { setUniforms } from '../set-uniforms.ts';
import bakedLight from '../shaders/baked/baked-light.glsl?raw';
import lightmapVertex from '../shaders/baked/lightmap.vert.glsl?raw';
import bakedPhong from '../shaders/baked/phong.glsl?raw';
import fragmentMain from '../shaders/raster/lit.frag.glsl?raw';
import vertexMain from '../shaders/raster/lit.vert.glsl?raw';
import mapBindings from '../shaders/raster/map-bindings.glsl?raw';
import sceneLights from '../shaders/raster/scene-lights.glsl?raw';
import shadows from '../shaders/raster/shadows.glsl?raw';
import {
  LIGHTING_MODEL,
  mapSettingsStruct,
  materialStruct,
  onlyWith,
  shaderFeatures,
  SURFACE_SHADING,
} from '../shaders/shared.ts';
import { isBlended, isSeeThrough, MAP_ROLES, shadowSideOf, type MaterialDescription } from './material-description.ts';
import { withSkinNormals } from './skin-normals.ts';

const PRELUDE = ['#include <common>', '#include <lights_pars_begin>', LIGHTING_MODEL, sceneLights];
const BAKE = onlyWith('BAKED', `${bakedLight}\n${bakedPhong}`);

/** A define that makes the shader draw something other than the lit surface. */
export type DebugView = 'VISIBILITY_VIEW' | 'CASCADE_VIEW';

/**
 * Rasterises a material's description: a Phong surface, lit by three's lights and by an environment, and shadowed
 * through three's shadow chunks.
 */
export class LitMaterial extends ShaderMaterial {
  /** three's own switches, which its shadow pass reads: it cuts by the alpha of `map` and the green of `alphaMap`. */
  flatShading = false;
  map: Texture | null = null;
  alphaMap: Texture | null = null;
  /** With `opacity` and `map`, it tints the shadow of a see-through caster. */
  readonly color: Color = new Color();
  transmission = 0;
  #environment: EnvironmentDescription | undefined;
  #baked = LIVE;
  #view: DebugView | undefined;
  #description: MaterialDescription | undefined;
  #variant: string | undefined;

  constructor() {
    const mapUniforms = MAP_ROLES.flatMap((role) => [`${role}Image`, `${role}Settings`]);
    super({
      name: 'LitMaterial',
      lights: true,
      // three's two passes over a blended mesh would have a shader each.
      forceSinglePass: true,
      vertexShader: [...PRELUDE, lightmapVertex, withSkinNormals(vertexMain)].join('\n'),
      fragmentShader: [...PRELUDE, mapBindings, SURFACE_SHADING, shadows, BAKE, fragmentMain].join('\n'),
      uniforms: {
        ...UniformsUtils.clone(UniformsLib.lights),
        ...Object.fromEntries(['surfaceMaterial', ...mapUniforms].map((name) => [name, { value: null }])),
      },
    });
    setUniforms(this, { ...LIVE.uniforms });
  }

  /** What it draws. It must have been given one before it is drawn or asked. */
  get description(): MaterialDescription {
    return this.#description!;
  }

  /** Changing a colour or a number compiles no shader. Changing the shading, the view or the set of maps does. */
  setDescription(description: MaterialDescription, view?: DebugView): void {
    this.#description = description;
    this.#view = view;
    this.wireframe = description.wireframe;
    this.side = description.doubleSided ? DoubleSide : FrontSide;
    this.shadowSide = shadowSideOf(description);
    this.#setUniforms(description);
    this.#setAlpha(description);
    this.#setVariant(description);
  }

  /** Gaining or losing an environment compiles a shader. */
  setEnvironment(environment: EnvironmentDescription | undefined): void {
    if (environment === this.#environment) return;
    this.#environment = environment;
    if (environment) setUniforms(this, environment.uniforms);
    if (this.#description) this.#setVariant(this.#description);
  }

  /** Other defines compile a shader. */
  setBakedLook(look: BakedLook): void {
    if (look === this.#baked) return;
    const isSameVariant = look.defines.join() === this.#baked.defines.join();
    this.#baked = look;
    setUniforms(this, { ...look.uniforms });
    if (this.#description && !isSameVariant) this.#setVariant(this.#description);
  }

  #setUniforms(description: MaterialDescription): void {
    this.uniforms.surfaceMaterial.value = materialStruct(description);
    for (const role of MAP_ROLES) {
      const map = description.maps[role];
      this.uniforms[`${role}Image`].value = map?.texture ?? null;
      this.uniforms[`${role}Settings`].value = map && mapSettingsStruct(map);
    }
  }

  #setAlpha(description: MaterialDescription): void {
    const { coverage, maps, opacity, shadowOpacity } = description;
    this.transmission = description.shadowTransmission;
    const tint = isSeeThrough(description) || this.transmission > 0 ? maps.color : undefined;
    this.map = (coverage?.channel === 'alpha' ? maps.coverage : tint)?.texture ?? null;
    this.alphaMap = coverage?.channel === 'green' ? maps.coverage!.texture : null;
    this.alphaTest = coverage?.shadowCutoff ?? 0;
    this.color.copy(description.color);
    // The visibility view blends nothing, but its casters stay see-through.
    this.opacity = Math.min(opacity, shadowOpacity);
    this.transparent = isBlended(description) || isSeeThrough(description);
    // With normal blending, three would give an opaque surface a shader of its own.
    this.blending = isBlended(description) ? NormalBlending : NoBlending;
    // Leaves are solid but for their rims, and must hide each other in whatever order they are drawn.
    this.depthWrite = opacity === 1;
  }

  #setVariant(description: MaterialDescription): void {
    const baked = this.#baked.defines;
    // A lightmap has its light for each texel, whatever the vertices, and takes a varying that they may need.
    const isPerPixel = baked.includes('LIGHTMAPPED') && description.shading === 'gouraud';
    const defines = [...shaderFeatures(isPerPixel ? { ...description, shading: 'phong' } : description), ...baked];
    if (this.#view) defines.push(this.#view);
    if (this.#environment) defines.push('HAS_ENVIRONMENT');
    const variant = [description.shading, description.doubleSided, ...defines].join();
    if (variant === this.#variant) return;
    this.#variant = variant;
    this.flatShading = description.shading === 'flat';
    this.defines = Object.fromEntries(defines.map((name) => [name, '']));
    this.needsUpdate = true;
  }
}
