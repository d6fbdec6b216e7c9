import { bool, cameraPosition, cameraViewMatrix, int, renderGroup, uniform, vec3 } from 'three/tsl';
import { PhongLightingModel, PhysicalLightingModel, Vector3, type Light, type Node } from 'three/webgpu';
import type { ShadowUniforms } from '../../maps/uniforms.ts';
import plainLights from '../../sampling/plain-lights.glsl?raw';
import { defines, visibilitySource } from '../../sampling/sources.ts';
import surfaceFragment from '../../sampling/surface.frag.glsl?raw';
import wideLights from '../../sampling/wide-lights.glsl?raw';
import type { ShadowLight } from '../../scene/light-source.ts';
import { GlslProgram, type GlslInstance } from '../glsl/index.ts';
import type { LightingBuilder } from './lighting-builder.ts';
import nodeInterface from './node-interface.glsl?raw';
import type { Layout } from './scene-layout.ts';
import { readSurface } from './surface.ts';

/** What `WebGLRenderer` declares for every shader. */
const PRELUDE = '#define NUM_SPOT_LIGHT_MAPS 0\nvec3 cameraPosition;\nmat4 viewMatrix;\nbool isOrthographic;\n';

export interface Shadow {
  readonly luminance: Node<'float'>;
  readonly color: Node<'vec3'>;
}

/** Whether the material is known to take no light from behind its surface. Toon shading and subsurfaces do. */
function hasDarkBacks({ material, context }: LightingBuilder): boolean {
  const model = context.lightingModel.constructor;
  const isOneSided = model === PhysicalLightingModel || model === PhongLightingModel;
  return isOneSided && !material.normalMap && !material.bumpMap && !material.normalNode;
}

/** The shadows on one fragment. Each call adds its code to the stack that is being built. */
export class FragmentShadows {
  readonly #shader: GlslInstance;
  readonly #layout: Layout;

  constructor(shader: GlslInstance, layout: Layout) {
    this.#shader = shader;
    this.#layout = layout;
  }

  /** Null for a light that has no maps. */
  ofLight(light: Light): Shadow | null {
    const { lights, features } = this.#layout;
    const slot = lights.indexOf(light);
    const area = slot - (lights.length - features.areaLights);
    if (slot === -1) return null;
    if (area >= 0) return this.#find('shadowlabAreaShadow', int(area));
    const intensity = uniform(1).setGroup(renderGroup);
    intensity.onRenderUpdate(() => (light as ShadowLight).shadow.intensity);
    return this.#find('shadowlabPlainShadow', int(slot), intensity);
  }

  /** `reflection` is for the reflections of a smooth surface. */
  ofSky(): (Shadow & { readonly reflection: Node<'float'> }) | null {
    if (!this.#layout.features.hasSky) return null;
    const shadow = this.#find('shadowlabEnvironmentShadow');
    return { ...shadow, reflection: this.#shader.get('shadowlabReflectionShadow') };
  }

  #find(name: string, ...args: Node[]): Shadow {
    const { hasSky, hasTints } = this.#layout.features;
    const luminance = this.#shader.call(name, ...args);
    const hue = hasSky || hasTints ? this.#shader.call<'vec3'>('shadowlabTakeHue') : vec3(1);
    return { luminance, color: hue.mul(luminance).toVar() };
  }
}

/** Puts the shared GLSL together for each kind of receiver, and keeps what it has parsed. */
export class ReceiverShaders {
  readonly #programs = new Map<string, GlslProgram>();
  readonly #uniforms: ShadowUniforms;
  readonly #origin = uniform(new Vector3()).setGroup(renderGroup);

  constructor(uniforms: ShadowUniforms) {
    this.#uniforms = uniforms;
    this.#origin.onRenderUpdate(() => uniforms.shadowlabOrigin.value);
  }

  /** Reads the surface of the material that is being built. */
  begin(builder: LightingBuilder, layout: Layout): FragmentShadows {
    const { material, object, context, camera } = builder;
    const { features, lights } = layout;
    const isFaceless = !('isMesh' in object) || context.shadowPositionWorld !== undefined;
    const isWireframe = !isFaceless && material.wireframe === true;
    const isSmooth = !isFaceless && !builder.isFlatShading() && builder.geometry.hasAttribute('normal');
    const hasHistories = features.hasHistories && !isFaceless && !isWireframe;
    const count = lights.length - features.areaLights;
    const source = [
      PRELUDE,
      defines({
        LOOPS: count > 2,
        DIRECTIONAL_LIGHTS: lights.filter((light) => 'isDirectionalLight' in light || 'isSunLight' in light).length,
        SMOOTH: isSmooth,
        WIREFRAME: isWireframe,
        FACELESS: isFaceless,
        CENTRES_PIXELS: features.cascadedLights > 0,
        DARK_BACKS: hasDarkBacks(builder),
        AREA_SHADOWS: features.areaLights || undefined,
        ENVIRONMENT: features.hasSky,
        TINTS: features.hasTints,
        HUE: features.hasSky || features.hasTints,
      }),
      surfaceFragment,
      visibilitySource({ ...features, plainLights: count, hasHistories }),
      wideLights,
      plainLights,
      nodeInterface,
    ].join('\n');
    if (!this.#programs.has(source)) this.#programs.set(source, new GlslProgram(source, this.#uniforms));

    const shader = this.#programs.get(source)!.instantiate();
    shader.set('cameraPosition', cameraPosition);
    shader.set('viewMatrix', cameraViewMatrix);
    shader.set('isOrthographic', bool('isOrthographicCamera' in camera));
    readSurface(shader, builder, this.#origin, isSmooth);
    if (hasHistories) shader.call('shadowlabFindHistory');
    shader.call('shadowlabComputeVisibilities');
    return new FragmentShadows(shader, layout);
  }
}
