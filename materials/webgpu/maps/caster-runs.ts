import { instanceIndex, int, ivec2, mat4, positionGeometry, texture, uniform, vec4 } from 'three/tsl';
import { DataTexture, FloatType, InstancedMesh, Matrix4, Mesh, RGBAFormat } from 'three/webgpu';
import type { BufferGeometry, Camera, Node, TextureNode } from 'three/webgpu';
import { List } from '../../util/list.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';
import { CasterMaterial } from './caster-material.ts';
import { clippingGroupOf, type MeshPass } from './mesh-pass.ts';

/** Fewer casters of one geometry are drawn one by one, and no shader is compiled for them. */
const SHORTEST_RUN = 16;
const MATRICES_PER_ROW = 256;

const modelView = new Matrix4();

function createMatrices(count: number): DataTexture {
  const rows = Math.ceil(count / MATRICES_PER_ROW);
  return new DataTexture(
    new Float32Array(16 * MATRICES_PER_ROW * rows),
    4 * MATRICES_PER_ROW,
    rows,
    RGBAFormat,
    FloatType,
  );
}

/** Whether a caster with a plain material is drawn from its geometry and its matrix alone. */
export function canRun(object: Mesh): boolean {
  const { onBeforeRender, onBeforeShadow, geometry } = object;
  if (object.constructor !== Mesh || object.count !== 1 || object.morphTargetInfluences) return false;
  if (onBeforeRender !== Mesh.prototype.onBeforeRender || onBeforeShadow !== Mesh.prototype.onBeforeShadow)
    return false;
  return !('isInstancedBufferGeometry' in geometry) && !geometry.indirect && !clippingGroupOf(object, true);
}

class Run extends InstancedMesh {
  readonly members = new List<Mesh>();
  /** Where its matrices start in the texture. */
  first = 0;
}

class RunMaterial extends CasterMaterial {
  readonly matrices: TextureNode = texture(createMatrices(1));

  override setupPosition(): Node {
    return positionGeometry;
  }

  override setupPositionView(): Node<'vec3'> {
    const first = uniform(0).onObjectUpdate(({ object }) => (object as Run).first);
    const index = int(first).add(int(instanceIndex));
    const corner = ivec2(index.mod(MATRICES_PER_ROW).mul(4), index.div(MATRICES_PER_ROW));
    const [x, y, z, w] = [0, 1, 2, 3].map((column) => this.matrices.load(corner.add(ivec2(column, 0))));
    return mat4(x, y, z, w).mul(vec4(positionGeometry, 1)).xyz;
  }
}

/** Gathers the plain casters of a pass that share a geometry, and draws them as instances. */
export class CasterRuns {
  readonly #material: RunMaterial;
  readonly #ofGeometry = new WeakMap<BufferGeometry, Run>();
  readonly #runs = new List<Run>();
  #count = 0;

  constructor(renderer: BorrowedRenderer) {
    this.#material = new RunMaterial(renderer);
  }

  add(object: Mesh): void {
    let run = this.#ofGeometry.get(object.geometry);
    if (!run) this.#ofGeometry.set(object.geometry, (run = new Run(object.geometry, this.#material, 1)));
    if (run.members.length === 0) this.#runs.push(run);
    run.members.push(object);
    this.#count++;
  }

  /** Draws all that was added. `single` is the material for a caster on its own. */
  draw(pass: MeshPass, camera: Camera, single: CasterMaterial): void {
    this.#material.configure({ polygonOffset: single.polygonOffset });
    // Draws read the texture only when the pass is submitted, so each run has its own part of it.
    this.#writeMatrices(camera);
    for (let i = 0; i < this.#runs.length; i++) {
      const run = this.#runs.at(i);
      if (run.count >= SHORTEST_RUN) pass.draw(run, this.#material, null);
      else for (let j = 0; j < run.count; j++) pass.draw(run.members.at(j), single, null);
    }
  }

  clear(): void {
    for (let i = 0; i < this.#runs.length; i++) this.#runs.at(i).members.clear();
    this.#runs.clear();
    this.#count = 0;
  }

  dispose(): void {
    this.#material.dispose();
    this.#material.matrices.value.dispose();
  }

  #writeMatrices({ matrixWorldInverse }: Camera): void {
    const { matrices } = this.#material;
    if ((matrices.value as DataTexture).image.height * MATRICES_PER_ROW < this.#count) {
      matrices.value.dispose();
      matrices.value = createMatrices(this.#count);
    }
    const floats = (matrices.value as DataTexture).image.data as Float32Array;
    let written = 0;
    for (let i = 0; i < this.#runs.length; i++) {
      const run = this.#runs.at(i);
      run.first = written;
      run.count = run.members.length;
      for (let j = 0; run.count >= SHORTEST_RUN && j < run.count; j++) {
        modelView.multiplyMatrices(matrixWorldInverse, run.members.at(j).matrixWorld).toArray(floats, 16 * written++);
      }
    }
    if (written > 0) matrices.value.needsUpdate = true;
  }
}
