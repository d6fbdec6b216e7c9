import { Camera, Color, DataTexture, DataUtils, HalfFloatType, InstancedBufferGeometry } from 'three';
import { InstancedInterleavedBuffer, InterleavedBufferAttribute, LessDepth, LinearFilter } from 'three';
import { LinearMipmapLinearFilter, Mesh, NoBlending, PlaneGeometry, Scene, ShaderMaterial } from 'three';
import { SRGBColorSpace, Vector2, WebGLRenderTarget, type BufferGeometry, type Texture } from 'three';
import type { Lightmaps } from '../model/lightmaps.ts';
import { isBlended, type MaterialDescription } from '../render/material/material-description.ts';
import { setUniforms } from '../render/set-uniforms.ts';
import output from '../render/shaders/output.glsl?raw';
import type { Stage } from '../render/stage.ts';
import { TONE_MAPPING_CHUNK, toneDefines } from '../render/tone-mapping.ts';
import type { Pause } from './animation.ts';
import fragmentMain from './baked-texture.frag.glsl?raw';
import vertexShader from './baked-texture.vert.glsl?raw';
import { fades } from './materials.ts';
import { LEAST_CUT_ALPHA } from './textures.ts';

const LARGEST_SIDE = 4096;
/** Light is filtered before the tone curve in the editor, and after it in a viewer. Finer texels hide the difference. */
const LEAST_FINENESS = 2;
/** In texels of the lightmap. */
const PADDING = 2;

export interface PaintedPart {
  readonly geometry: BufferGeometry;
  /** The geometry's vertex at each corner of each triangle. */
  readonly corners: Uint32Array;
  /** Two numbers for each corner. */
  readonly atlasUvs: Float32Array;
  readonly look: MaterialDescription;
}

/** The maps that show in the finished colour. */
const mapsOf = ({ maps, physical }: MaterialDescription) => ({
  color: maps.color?.texture,
  coverage: maps.coverage?.texture,
  emissive: physical?.maps.emissiveMap?.texture,
  occlusion: physical?.maps.occlusionMap?.texture,
});

function areaOf(corners: number, read: (corner: number, axis: number) => number): number {
  let area = 0;
  for (let at = 0; at < corners; at += 3) {
    const edge = (to: number, axis: number) => read(at + to, axis) - read(at, axis);
    area += Math.abs(edge(1, 0) * edge(2, 1) - edge(1, 1) * edge(2, 0)) / 2;
  }
  return area;
}

/** How many texels of a part's finest map lie along one of the lightmap. 0 if it has no map. */
function finenessOf({ geometry, corners, atlasUvs, look }: PaintedPart, { width, height }: Lightmaps): number {
  const { coverage, ...others } = mapsOf(look);
  const textures = [...Object.values(others), fades(look) ? undefined : coverage].flatMap((each) => each ?? []);
  const texels = textures.map(({ channel, image, matrix }) => {
    const uvs = (channel > 0 && geometry.attributes.uv1) || geometry.attributes.uv;
    const area = areaOf(corners.length, (corner, axis) => uvs.getComponent(corners[corner], axis));
    return area * Math.abs(matrix.determinant()) * (image as ImageBitmap).width * (image as ImageBitmap).height;
  });
  const lightTexels = width * height * areaOf(corners.length, (corner, axis) => atlasUvs[2 * corner + axis]);
  return Math.sqrt(Math.max(0, ...texels) / Math.max(lightTexels, 1));
}

function lightTexture(rgb: Float32Array, { width, height }: Lightmaps): Texture {
  const halves = new Uint16Array(4 * width * height);
  rgb.forEach((value, at) => (halves[at + Math.floor(at / 3)] = DataUtils.toHalfFloat(Math.min(value, 65504))));
  const sampling = { type: HalfFloatType, minFilter: LinearFilter, magFilter: LinearFilter, needsUpdate: true };
  return Object.assign(new DataTexture(halves, width, height), sampling);
}

function triangleBoxes({ geometry, corners, atlasUvs }: PaintedPart): InstancedBufferGeometry {
  const { uv, uv1 = uv, color } = geometry.attributes;
  const perCorner = 10;
  const values = new Float32Array(perCorner * corners.length).fill(1);
  corners.forEach((vertex, corner) => {
    const at = perCorner * corner;
    values.set(atlasUvs.subarray(2 * corner, 2 * corner + 2), at);
    if (uv) values.set([uv.getX(vertex), uv.getY(vertex), uv1.getX(vertex), uv1.getY(vertex)], at + 2);
    for (let axis = 0; axis < (color?.itemSize ?? 0); axis++) values[at + 6 + axis] = color.getComponent(vertex, axis);
  });
  const buffer = new InstancedInterleavedBuffer(values, 3 * perCorner);
  const { index, attributes } = new PlaneGeometry();
  const boxes = Object.assign(new InstancedBufferGeometry(), { index, attributes, instanceCount: corners.length / 3 });
  ['A', 'B', 'C'].forEach((name, corner) => {
    boxes.setAttribute(`corner${name}`, new InterleavedBufferAttribute(buffer, 2, perCorner * corner));
    boxes.setAttribute(`uvs${name}`, new InterleavedBufferAttribute(buffer, 4, perCorner * corner + 2));
    boxes.setAttribute(`color${name}`, new InterleavedBufferAttribute(buffer, 4, perCorner * corner + 6));
  });
  return boxes;
}

/** Metal counts as matte: with no reflection to show, it would be black. */
function surfaceUniforms(look: MaterialDescription, ambient: Color, white: Texture): Record<string, unknown> {
  const { color, opacity, physical, coverage } = look;
  const maps = Object.entries(mapsOf(look)).flatMap(([role, texture = white]) => [
    [`${role}Image`, texture],
    [`${role}Placement`, { matrix: texture.matrix, readsSecondUvs: texture.channel > 0 }],
  ]);
  const isLit = !physical?.unlit;
  return {
    ...Object.fromEntries(maps),
    color,
    opacity,
    diffuse: physical ? Number(isLit) : look.diffuse,
    ambient: isLit ? ambient.clone().multiplyScalar(physical ? 1 : look.ambient) : new Color(),
    emissive: physical && isLit ? physical.emissive.clone().multiplyScalar(physical.emissiveIntensity) : new Color(0),
    occlusionStrength: (isLit && physical?.maps.occlusionMap?.strength) || 0,
    coverageIsGreen: coverage?.channel === 'green',
    leastAlpha: isBlended(look) ? 0 : coverage ? LEAST_CUT_ALPHA / 255 : 1,
  };
}

/** The parts' colours under their baked light and the tone curve, laid out as the lightmap is. */
export async function paintAtlas(
  stage: Stage,
  lightmaps: Lightmaps,
  parts: readonly PaintedPart[],
  pause: Pause,
): Promise<Texture> {
  const { renderer } = stage;
  const { ambient, toneCurve } = stage.describe();
  const wanted = parts.reduce((most, part) => Math.max(most, finenessOf(part, lightmaps)), 0);
  const room =
    Math.min(LARGEST_SIDE, renderer.capabilities.maxTextureSize) / Math.max(lightmaps.width, lightmaps.height);
  const fineness = Math.min(Math.max(Math.ceil(wanted), LEAST_FINENESS), room);
  const [width, height] = [lightmaps.width, lightmaps.height].map((side) => Math.round(side * fineness));
  const target = new WebGLRenderTarget(width, height);
  const white = Object.assign(new DataTexture(new Uint8Array(4).fill(255)), { needsUpdate: true });
  const [directLight, indirectLight] = [lightmaps.direct, lightmaps.indirect].map((rgb) =>
    lightTexture(rgb, lightmaps),
  );
  const material = new ShaderMaterial({
    vertexShader,
    fragmentShader: [TONE_MAPPING_CHUNK, output, fragmentMain].join('\n'),
    defines: Object.fromEntries(toneDefines(toneCurve).map((name) => [name, ''])),
    blending: NoBlending,
    depthFunc: LessDepth,
  });
  const shared = { directLight, indirectLight, size: new Vector2(width, height), padding: PADDING * fineness };
  const mesh = Object.assign(new Mesh(undefined, material), { frustumCulled: false });
  const scene = new Scene().add(mesh);
  const pixels = new Uint8Array(4 * width * height);
  try {
    renderer.setRenderTarget(target);
    // Where no chart lies, a grey does the least harm to the smaller mipmaps.
    renderer.setClearColor(new Color(0.5, 0.5, 0.5), 1);
    renderer.clear();
    renderer.autoClear = false;
    for (const [index, part] of parts.entries()) {
      if (index % 16 === 0) await pause(index / parts.length);
      mesh.geometry = triangleBoxes(part);
      setUniforms(material, { ...shared, ...surfaceUniforms(part.look, ambient, white) });
      material.uniformsNeedUpdate = true;
      renderer.render(scene, new Camera());
      mesh.geometry.dispose();
    }
    await renderer.readRenderTargetPixelsAsync(target, 0, 0, width, height, pixels);
    if (renderer.getContext().isContextLost()) throw new Error('the graphics device gave up: try fewer texels');
  } finally {
    renderer.autoClear = true;
    renderer.setRenderTarget(null);
    for (const held of [target, white, directLight, indirectLight, material]) held.dispose();
  }
  // Mipmaps mix the charts, so they are only for maps that would shimmer without them.
  const minFilter = wanted > LEAST_FINENESS ? LinearMipmapLinearFilter : LinearFilter;
  const settings = { name: 'Baked', colorSpace: SRGBColorSpace, magFilter: LinearFilter, minFilter };
  return Object.assign(new DataTexture(pixels, width, height), settings);
}
