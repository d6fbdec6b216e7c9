import { GLTFLoader, type GLTF } from 'three-stdlib';
import { LIMITS, overLimit } from '../limits.ts';
import type { ReadView } from './container.ts';
import type { GltfJson, GltfNode } from './json.ts';

const DEEPEST = 1000;

/** The nodes without a parent. Throws unless the nodes form trees, since the loader would wait for ever on a loop. */
function rootsOf(nodes: readonly GltfNode[]): number[] {
  const children = nodes.flatMap((node) => node.children ?? []);
  const hasParent = new Set(children);
  if (hasParent.size < children.length) throw new Error('a node has two parents');
  const roots = [...nodes.keys()].filter((index) => !hasParent.has(index));
  let reached = 0;
  for (let level = roots, depth = 1; level.length > 0; depth++) {
    if (depth > DEEPEST) throw overLimit(DEEPEST, 'nodes inside one another');
    reached += level.length;
    level = level.flatMap((index) => nodes[index].children ?? []);
  }
  if (reached < nodes.length) throw new Error('a node contains itself');
  return roots;
}

/**
 * Builds the default scene with its skeletons and morph targets. The loader is shown no buffer and no image, so it
 * has no address to fetch. Each of its materials is a stand-in, named by its index in the file.
 * An object that stands for a node has that node's index as `userData.node`.
 */
export async function loadSceneGraph(json: GltfJson, readView: ReadView): Promise<GLTF> {
  const { accessors = [], bufferViews, skins, meshes = [], materials = [] } = json;
  if (accessors.some(({ count }) => count > LIMITS.vertices)) throw overLimit(LIMITS.vertices, 'vertices');
  if (materials.length > LIMITS.materials) throw overLimit(LIMITS.materials, 'materials');
  const nodes: GltfNode[] = json.nodes ?? meshes.map((_, mesh) => ({ mesh }));
  const roots = rootsOf(nodes);
  const shown = {
    asset: { version: '2.0' },
    scenes: [{ nodes: json.scenes?.[json.scene ?? 0]?.nodes ?? roots }],
    nodes: nodes.map((node, index) => ({
      ...node,
      extras: { node: index },
      // The loader takes quadratic time over equal names.
      name: undefined,
      camera: undefined,
      extensions: { EXT_mesh_gpu_instancing: node.extensions?.EXT_mesh_gpu_instancing },
    })),
    meshes: meshes.map((mesh) => ({
      ...mesh,
      extras: undefined,
      primitives: mesh.primitives.map((primitive) => ({ ...primitive, extensions: undefined })),
    })),
    materials: materials.map((_, index) => ({ name: String(index) })),
    // The loader complains of absent bounds, which nothing here reads.
    accessors: accessors.map((accessor) => ({ ...accessor, min: [0, 0, 0], max: [0, 0, 0] })),
    bufferViews: bufferViews?.map(({ byteStride }) => ({ byteStride })),
    skins,
  };
  const loader = new GLTFLoader().register(() => ({
    name: 'given_buffers',
    loadBufferView: async (index: number) => readView(index).buffer,
  }));
  return loader.parseAsync(JSON.stringify(shown), '');
}
