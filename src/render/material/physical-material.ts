import { Color, DoubleSide, FrontSide, MeshPhysicalMaterial, type Material, type Matrix4, type Texture } from 'three';
import { PHYSICAL_MAP_SLOTS } from '../../model/physical.ts';
import { LIVE, type BakedLook } from '../baked/baked-look.ts';
import type { EnvironmentDescription } from '../environment/environment-description.ts';
import { setUniforms } from '../set-uniforms.ts';
import { isBlended, shadowSideOf, type MaterialDescription } from './material-description.ts';
import type { PhysicalDescription } from './physical-description.ts';
import { physicalFragmentShader, physicalVertexShader } from './physical-shader.ts';

const WHITE = new Color();

/** By three's names for them. */
function texturesOf({ maps, coverage }: MaterialDescription, physical: PhysicalDescription) {
  const named = {
    ...Object.fromEntries(PHYSICAL_MAP_SLOTS.map((slot) => [slot.replace('occlusion', 'ao'), physical.maps[slot]])),
    map: maps.color,
    alphaMap: coverage?.channel === 'green' ? maps.coverage : undefined,
    normalMap: maps.normal,
    bumpMap: maps.height,
  };
  return Object.fromEntries<Texture | null>(Object.entries(named).map(([name, map]) => [name, map?.texture ?? null]));
}

/** Rasterises the description of a physical material, as three does, under the document's lights. */
export class PhysicalMaterial extends MeshPhysicalMaterial {
  /** three's two passes over a blended mesh would have a shader each. */
  override forceSinglePass = true;
  readonly #uniforms = {
    environmentColor: { value: WHITE },
    coverageCutoff: { value: 0 },
    coverageBlends: { value: false },
  };
  #attenuationDistance = Infinity;
  #baked = LIVE;
  #ownDefines: readonly string[] = [];
  #variant: string | undefined;

  constructor() {
    super();
    setUniforms({ uniforms: this.#uniforms }, { ...LIVE.uniforms });
  }

  override onBeforeCompile: Material['onBeforeCompile'] = (shader) => {
    Object.assign(shader.uniforms, this.#uniforms);
    shader.vertexShader = physicalVertexShader();
    shader.fragmentShader = physicalFragmentShader();
  };

  /** A factor compiles a shader only as it leaves or reaches 0. */
  setDescription(description: MaterialDescription, physical: PhysicalDescription): void {
    const { maps, unlit, iridescenceThicknessRange, ...factors } = physical;
    const { color, wireframe, coverage, doubleSided, shading } = description;
    const textures = texturesOf(description, physical);
    this.setValues({ ...factors, ...textures, color, wireframe, side: doubleSided ? DoubleSide : FrontSide });
    [this.iridescenceThicknessMinimum, this.iridescenceThicknessMaximum] = iridescenceThicknessRange;
    this.shadowSide = shadowSideOf(description);
    this.flatShading = shading === 'flat';
    this.normalScale.setScalar(description.maps.normal?.strength ?? 1);
    this.clearcoatNormalScale.setScalar(maps.clearcoatNormalMap?.strength ?? 1);
    this.bumpScale = description.maps.height?.strength ?? 1;
    this.aoMapIntensity = maps.occlusionMap?.strength ?? 1;
    this.#attenuationDistance = physical.attenuationDistance;
    this.#setAlpha(description);

    const flags = { STANDARD: true, PHYSICAL: true, UNLIT: unlit, HAS_COVERAGE_MAP: coverage !== undefined };
    // As in the Phong material, a surface takes no light from behind, so the library need not read a map there.
    const defines = [...Object.entries(flags).flatMap(([name, isOn]) => (isOn ? name : [])), 'SHADOWLAB_DARK_BACKS'];
    const channels = Object.values(textures).map((texture) => texture?.channel);
    const variant = [defines, channels, doubleSided, shading, wireframe, this.transparent].join();
    if (variant === this.#variant) return;
    this.#variant = variant;
    this.#ownDefines = defines;
    this.#setDefines();
  }

  setBakedLook(look: BakedLook): void {
    if (look === this.#baked) return;
    const isSameVariant = look.defines.join() === this.#baked.defines.join();
    this.#baked = look;
    setUniforms({ uniforms: this.#uniforms }, { ...look.uniforms });
    if (!isSameVariant) this.#setDefines();
  }

  /** The panorama itself comes from `scene.environment`. */
  place(matrixWorld: Matrix4, environment: EnvironmentDescription | undefined): void {
    this.#uniforms.environmentColor.value = (environment?.uniforms.environmentColor as Color | undefined) ?? WHITE;
    // three scales the thickness with the object, but not this. A model would darken as it is fitted to the stage.
    this.attenuationDistance = this.#attenuationDistance * (Math.cbrt(Math.abs(matrixWorld.determinant())) || 1);
  }

  #setDefines(): void {
    this.defines = Object.fromEntries([...this.#ownDefines, ...this.#baked.defines].map((name) => [name, '']));
    this.needsUpdate = true;
  }

  #setAlpha(description: MaterialDescription): void {
    const { coverage, opacity } = description;
    this.#uniforms.coverageCutoff.value = coverage?.cutoff ?? 0;
    this.#uniforms.coverageBlends.value = coverage?.blends ?? description.vertexAlpha;
    this.alphaTest = coverage?.shadowCutoff ?? 0;
    this.opacity = opacity;
    this.transparent = isBlended(description);
    this.depthWrite = opacity === 1;
  }
}
