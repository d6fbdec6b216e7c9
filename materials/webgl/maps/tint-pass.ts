import { CustomBlending, MeshBasicMaterial, SrcColorFactor, ZeroFactor } from 'three';
import type { Camera, Material, MeshPhysicalMaterial, WebGLRenderer } from 'three';
import type { MapJob } from '../../maps/map-job.ts';
import tintSource from '../../maps/tint.glsl?raw';
import { isSeeThrough } from '../../scene/shared-revisions.ts';
import { WeakList } from '../../util/weak-list.ts';
import { NO_SCENE, type MaterialPatcher } from '../patch/material-patcher.ts';
import { replaceChecked } from '../patch/shader-text.ts';
import type { MapArray } from './map-array.ts';
import { materialOfPart, type MeshPass, type PartDrawer } from './mesh-pass.ts';

const WHITE = new Float32Array([1, 1, 1, 1]);

/** Multiplies what is drawn by the light that a material lets through. three's own does the poses and the textures. */
class TintMaterial extends MeshBasicMaterial {
  readonly #transmission = { value: 0 };

  constructor() {
    super({ blending: CustomBlending, blendSrc: ZeroFactor, blendDst: SrcColorFactor, depthTest: false, fog: false });
    this.transparent = true;
  }

  override onBeforeCompile: Material['onBeforeCompile'] = (shader) => {
    shader.uniforms.transmission = this.#transmission;
    shader.fragmentShader = `uniform float transmission;\n${tintSource}\n${shader.fragmentShader}`;
    const output = 'gl_FragColor = shadowlabTint(diffuseColor, transmission);';
    replaceChecked(shader, 'fragmentShader', '#include <opaque_fragment>', output);
  };

  follow(source: MeshPhysicalMaterial): this {
    const { map = null, alphaMap = null, vertexColors } = source;
    const side = source.shadowSide ?? source.side;
    if (map !== this.map || alphaMap !== this.alphaMap || vertexColors !== this.vertexColors || side !== this.side) {
      Object.assign(this, { map, alphaMap, vertexColors, side, needsUpdate: true });
    }
    if (source.color) this.color.copy(source.color);
    this.opacity = source.transparent ? source.opacity : 1;
    this.alphaTest = source.alphaTest * this.opacity;
    this.#transmission.value = source.transmission ?? 0;
    return this;
  }
}

/** Draws the colours of a map's see-through casters. */
export class TintPass {
  readonly #materials = new WeakMap<Material, TintMaterial>();
  readonly #all = new WeakList<TintMaterial>();
  readonly #renderer: WebGLRenderer;
  readonly #meshPass: MeshPass;
  readonly #patcher: MaterialPatcher;

  constructor(renderer: WebGLRenderer, meshPass: MeshPass, patcher: MaterialPatcher) {
    this.#renderer = renderer;
    this.#meshPass = meshPass;
    this.#patcher = patcher;
  }

  draw({ array, layer, content, viewer }: MapJob<MapArray>, camera: Camera): void {
    const gl = this.#renderer.getContext() as WebGL2RenderingContext;
    const target = array.selectTintLayer(layer);
    this.#renderer.state.buffers.color.setMask(true);
    gl.clearBufferfv(gl.COLOR, 0, WHITE);
    this.#meshPass.draw(content.still, this.#drawTint, target, camera, viewer);
    this.#meshPass.draw(content.moving, this.#drawTint, target, camera, viewer);
  }

  dispose(): void {
    this.#all.forEach((material) => material.dispose());
  }

  readonly #drawTint: PartDrawer = (camera, geometry, _depth, object, group) => {
    const source = materialOfPart(object, group);
    if (!isSeeThrough(source)) return;
    const material = this.#materials.get(source) ?? this.#addMaterial(source);
    this.#patcher.patch = null;
    this.#patcher.draw(camera, NO_SCENE, geometry, material.follow(source as MeshPhysicalMaterial), object, group);
  };

  #addMaterial(source: Material): TintMaterial {
    const material = new TintMaterial();
    source.addEventListener('dispose', () => material.dispose());
    this.#materials.set(source, material);
    this.#all.add(material);
    return material;
  }
}
