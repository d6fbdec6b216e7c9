import { DoubleSide, GLSL3, InstancedMesh, Mesh, RawShaderMaterial } from 'three';
import type { BufferGeometry, Camera, Material, MeshDepthMaterial, Object3D } from 'three';
import { NO_SCENE, type MaterialPatcher } from '../patch/material-patcher.ts';

/** Their matrices take 192 of the 256 vectors that every device has. */
const MOST_INSTANCES = 48;
/** So many of a run are drawn one by one first. Fewer would compile a shader for scenes that gain nothing from it. */
const SHORTEST_RUN = 16;

const VERTEX_SHADER = `in vec3 position;
uniform mat4 projectionMatrix, modelViews[${MOST_INSTANCES}];
void main() { gl_Position = projectionMatrix * (modelViews[gl_InstanceID] * vec4(position, 1.0)); }`;

/** Whether a caster's depth comes from its geometry and its matrix alone. */
function isPlain(geometry: BufferGeometry, depth: MeshDepthMaterial, object: Mesh): boolean {
  if (object.constructor !== Mesh || object.onBeforeShadow !== Mesh.prototype.onBeforeShadow) return false;
  if (object.customDepthMaterial || object.morphTargetInfluences || Array.isArray(object.material)) return false;
  if (depth.alphaTest || depth.displacementMap || depth.clipShadows || depth.wireframe) return false;
  return depth.side === DoubleSide && !('isInstancedBufferGeometry' in geometry);
}

/** Gathers plain casters that follow each other with one geometry, and draws them as instances. */
export class CasterRun {
  readonly #modelViews = new Float32Array(16 * MOST_INSTANCES);
  readonly material: RawShaderMaterial = new RawShaderMaterial({
    glslVersion: GLSL3,
    vertexShader: VERTEX_SHADER,
    fragmentShader: 'out lowp vec4 color; void main() { color = vec4(1.0); }',
    uniforms: { modelViews: { value: this.#modelViews } },
    side: DoubleSide,
  });
  readonly #instances = new InstancedMesh(undefined, this.material, 0);
  readonly #patcher: MaterialPatcher;
  #geometry: BufferGeometry | null = null;
  #length = 0;

  constructor(patcher: MaterialPatcher) {
    this.#patcher = patcher;
  }

  /** Drops what is left of a pass in which a callback threw. */
  begin(): void {
    this.#instances.count = 0;
  }

  /** False if the caller has to draw this caster itself. */
  add(camera: Camera, geometry: BufferGeometry, depth: Material, object: Object3D): boolean {
    if (geometry !== this.#geometry) this.end(camera);
    this.#geometry = geometry;
    if (++this.#length <= SHORTEST_RUN || !isPlain(geometry, depth as MeshDepthMaterial, object as Mesh)) return false;
    this.#modelViews.set(object.modelViewMatrix.elements, 16 * this.#instances.count);
    if (++this.#instances.count === MOST_INSTANCES) this.#draw(camera);
    return true;
  }

  end(camera: Camera): void {
    if (this.#instances.count > 0) this.#draw(camera);
    this.#geometry = null;
    this.#length = 0;
  }

  #draw(camera: Camera): void {
    this.material.uniformsNeedUpdate = true;
    this.#patcher.patch = null;
    this.#patcher.draw(camera, NO_SCENE, this.#geometry!, this.material, this.#instances, null!);
    this.#instances.count = 0;
  }
}
