import { buffer, int, renderGroup, texture, uniform } from 'three/tsl';
import { DataArrayTexture, DataTexture, DepthTexture, FloatType, LinearFilter } from 'three/webgpu';
import { Vector2, Vector3, Vector4, type Node, type Renderer, type Texture } from 'three/webgpu';
import { fail, type Variable } from './syntax.ts';
import { isMatrix, sizeOf, type TextureBinding } from './wgsl-builtins.ts';

const standIns = new Map<string, Texture>();

/** What is bound while a sampler's value is null. */
function standIn(isArray: boolean, isDepth: boolean): Texture {
  const key = `${isArray} ${isDepth}`;
  let blank = standIns.get(key);
  if (!blank) {
    if (isDepth) blank = Object.assign(new DepthTexture(1, 1, FloatType), { isArrayTexture: isArray });
    else {
      blank = new (isArray ? DataArrayTexture : DataTexture)(new Uint8Array(4));
      blank.minFilter = blank.magFilter = LinearFilter;
    }
    blank.needsUpdate = true;
    standIns.set(key, blank);
  }
  return blank;
}

export function bindingOf(map: Texture, renderer: Renderer): TextureBinding {
  const isDepth = map instanceof DepthTexture;
  return { isDepth, hasSampler: isDepth || map.type !== FloatType || renderer.hasFeature('float32-filterable') };
}

function samplerNode(isArray: boolean, read: () => Texture | null, renderer: Renderer): Node {
  let isDepth = false;
  const get = (): Texture => {
    const map = read();
    if (map) isDepth = map instanceof DepthTexture;
    return map ?? standIn(isArray, isDepth);
  };
  const node = texture(get());
  // three gives an unfiltered texture a sampler only if it is gathered from. Sampling is faster than a clamped load.
  if (bindingOf(get(), renderer).hasSampler) Object.assign(node, { gatherNode: int(0) });
  // three would make one binding of two samplers that start with the same texture.
  node.getUniformHash = () => node.uuid;
  // Only the binding is used, so the node needs no coordinates, nor the mesh any.
  node.setup = () => null;
  return Object.defineProperty(node, 'value', { get });
}

/** The node that binds a uniform, whose value `read` gives for each render. Whole numbers and flags go as floats. */
export function uniformNode({ name, type, length }: Variable, read: () => unknown, renderer: Renderer): Node {
  if (type.startsWith('sampler')) return samplerNode(type.endsWith('Array'), read as () => Texture | null, renderer);
  if (length !== undefined) {
    if (type !== 'vec4') fail(`the uniform array ${name} is not of vec4`);
    const floats = new Float32Array(4 * length);
    const copy = (): void => {
      const source = read() as Float32Array;
      floats.set(source.length > floats.length ? source.subarray(0, floats.length) : source);
    };
    return buffer(floats, 'vec4', length).setGroup(renderGroup).onRenderUpdate(copy);
  }
  const vector = isMatrix(type) ? null : [null, new Vector2(), new Vector3(), new Vector4()][sizeOf(type) - 1];
  const current = (): unknown => {
    const value = read();
    if (typeof value !== 'object') return Number(value);
    return vector && 'length' in value! && typeof value.length === 'number'
      ? vector.fromArray(value as number[])
      : value;
  };
  return uniform(current() as number)
    .setGroup(renderGroup)
    .onRenderUpdate(current as () => number);
}
