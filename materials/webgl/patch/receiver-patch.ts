import { Material, PCFShadowMap } from 'three';
import type { Mesh, Object3D, WebGLProgramParametersWithUniforms as Shader, WebGLRenderer } from 'three';
import { defines, visibilitySource, type SceneFeatures } from '../../sampling/sources.ts';
import type { ShadowUniforms } from '../../maps/uniforms.ts';
import { afford } from './device-budget.ts';
import type { Patch } from './hooks.ts';
import { patchLighting } from './lighting-patch.ts';
import { FRAGMENT_CHUNK, readsThreesMaps, VERTEX_CHUNK, VERTEX_DECLARATIONS } from './patchable.ts';
import { MAIN, replaceChecked } from './shader-text.ts';
import plainLights from '../../sampling/plain-lights.glsl?raw';
import surfaceFragment from '../../sampling/surface.frag.glsl?raw';
import surfaceVertex from './surface.vert.glsl?raw';
import threeInterface from './three-interface.glsl?raw';
import wideLights from '../../sampling/wide-lights.glsl?raw';

/** The shaders of three's in which a light behind the surface adds nothing. Toon shading wraps round. */
const ONE_SIDED_SHADERS = ['physical', 'phong', 'lambert'];

type Primitive = 'triangles' | 'wireframe' | 'faceless';

function recordSurface({ shaderID, vertexShader }: Shader): string {
  // three's chunk asks a custom shader only for `worldPosition`, which is less exact far from the origin.
  const hasViewPosition = shaderID || vertexShader.split(VERTEX_CHUNK)[0].includes('#include <project_vertex>');
  const positions = `worldPosition.xyz, ${hasViewPosition ? 'mvPosition.xyz' : '(viewMatrix * worldPosition).xyz'}`;
  return `
#ifdef HAS_NORMAL
shadowlabRecordSurface(${positions}, transformedNormal);
#else
shadowlabRecordSurface(${positions}, vec3(0.0));
#endif
`;
}

/** Takes the place of three's chunk, so that no draw has to upload its `modelMatrix` too. */
const WORLD_FROM_VIEW = 'vec4 worldPosition = vec4(shadowlabFromCamera(mvPosition.xyz) + cameraPosition, 1.0);';

const isUntouched = (material: Material): boolean => material.onBeforeCompile === Material.prototype.onBeforeCompile;

/** Whether the material is known to take no light from behind its surface. */
function hasDarkBacks(shader: Shader, material: Material): boolean {
  return isUntouched(material) && ONE_SIDED_SHADERS.includes(shader.shaderID) && !shader.normalMap && !shader.bumpMap;
}

/** Swaps three's shadow chunks for ours. A custom shader that reads no shadows, or three's maps, is left alone. */
class ReceiverPatch implements Patch {
  readonly key: string;
  readonly #features: SceneFeatures;
  readonly #primitive: Primitive;
  readonly uniforms: ShadowUniforms;

  constructor(features: SceneFeatures, primitive: Primitive, uniforms: ShadowUniforms) {
    this.key = JSON.stringify([features, primitive]);
    this.#features = features;
    this.#primitive = primitive;
    this.uniforms = uniforms;
  }

  apply(shader: Shader, material: Material, renderer: WebGLRenderer): void {
    const { numSunLightShadows = 0, vertexNormals } = shader as {
      numSunLightShadows?: number;
      vertexNormals?: boolean;
    };
    const count =
      shader.numDirLightShadows + numSunLightShadows + shader.numSpotLightShadows + shader.numPointLightShadows;
    const { areaLights, hasSky, hasHistories } = this.#features;
    if (!renderer.shadowMap.enabled || (count + areaLights === 0 && !hasSky)) return;
    if (!shader.shaderID && (!shader.fragmentShader.includes(FRAGMENT_CHUNK) || readsThreesMaps(shader))) return;
    // three knows nothing of the environment's shadow, and under VSM its loop would skip those of point lights.
    shader.shadowMapEnabled = true;
    shader.shadowMapType = PCFShadowMap;

    const primitive = this.#primitive;
    const wanted = { ...this.#features, plainLights: count, hasHistories: hasHistories && primitive === 'triangles' };
    const features = afford(wanted, shader, material, renderer);
    // The loops run first, so they would be wasted on what is cut out. They skip the lights that this chunk skips.
    const loops = count > 2 && !shader.alphaTest && shader.fragmentShader.includes('<lights_fragment_begin>');
    const flags = defines({
      LOOPS: loops,
      DIRECTIONAL_LIGHTS: shader.numDirLightShadows + numSunLightShadows,
      SMOOTH: vertexNormals === true && !shader.flatShading && primitive !== 'faceless',
      WIREFRAME: primitive === 'wireframe',
      FACELESS: primitive === 'faceless',
      // Only cascades keep texels about as large as pixels.
      CENTRES_PIXELS: features.cascadedLights > 0,
      DARK_BACKS: hasDarkBacks(shader, material),
      AREA_SHADOWS: features.areaLights || undefined,
      ENVIRONMENT: features.hasSky,
      TINTS: features.hasTints,
      HUE: features.hasSky || features.hasTints,
    });
    const slots = `#define SHADOWLAB_SLOTS ${Array.from({ length: count || 1 }, (_, slot) => slot).join()}`;
    const start = [
      // Derivatives are undefined inside a branch, and three asks for a shadow inside one.
      'shadowlabReadSurface();',
      features.hasHistories ? 'if (receiveShadow) shadowlabFindHistory();' : '',
      loops ? 'if (receiveShadow) shadowlabComputeVisibilities();' : '',
    ];

    patchLighting(shader, material, features);
    if (shader.shaderID && isUntouched(material) && !this.#features.hasFarCamera) {
      shader.vertexShader = shader.vertexShader.replace('#include <worldpos_vertex>', WORLD_FROM_VIEW);
    }
    replaceChecked(shader, 'vertexShader', VERTEX_DECLARATIONS, flags + surfaceVertex);
    replaceChecked(shader, 'vertexShader', VERTEX_CHUNK, recordSurface(shader));
    replaceChecked(shader, 'fragmentShader', MAIN, `$&\n${start.join('\n')}\n`);
    const fragment = [
      flags,
      slots,
      surfaceFragment,
      visibilitySource(features),
      wideLights,
      plainLights,
      threeInterface,
    ];
    replaceChecked(shader, 'fragmentShader', FRAGMENT_CHUNK, fragment.join('\n'));
  }
}

/** The patches for the receivers of a scene with these features. */
export class ReceiverPatches {
  readonly features: SceneFeatures;
  readonly #triangles: Patch;
  readonly #wireframe: Patch;
  readonly #faceless: Patch;

  constructor(features: SceneFeatures, uniforms: ShadowUniforms) {
    this.features = features;
    this.#triangles = new ReceiverPatch(features, 'triangles', uniforms);
    this.#wireframe = new ReceiverPatch(features, 'wireframe', uniforms);
    this.#faceless = new ReceiverPatch(features, 'faceless', uniforms);
  }

  isFor(features: SceneFeatures): boolean {
    for (const name in features) {
      if (features[name as keyof SceneFeatures] !== this.features[name as keyof SceneFeatures]) return false;
    }
    return true;
  }

  of(object: Object3D, material: Material): Patch {
    if (!(object as Mesh).isMesh) return this.#faceless;
    return (material as { wireframe?: boolean }).wireframe === true ? this.#wireframe : this.#triangles;
  }
}
