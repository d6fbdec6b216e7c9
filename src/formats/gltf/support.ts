import type { GltfJson } from './json.ts';

const SUPPORTED = new Set([
  'EXT_mesh_gpu_instancing',
  'EXT_texture_webp',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_mesh_quantization',
  'KHR_texture_transform',
]);

const PLAIN_NAMES = new Map([
  ['KHR_draco_mesh_compression', 'Draco compression'],
  ['EXT_meshopt_compression', 'meshopt compression'],
  ['KHR_meshopt_compression', 'meshopt compression'],
  ['KHR_texture_basisu', 'KTX2 textures'],
  ['EXT_texture_avif', 'AVIF textures'],
  ['KHR_lights_punctual', 'lights'],
]);

/** A model still has its shape without these, even if it says that it requires them. */
const ONLY_LOOKS = /material|texture|light|technique/i;
/** The modes below this are points and lines. */
const TRIANGLES = 4;

const described = (name: string) => (PLAIN_NAMES.has(name) ? `${PLAIN_NAMES.get(name)} (${name})` : name);

/** Names what a file holds that is left out. Throws if its shape cannot be read without that. */
export function checkSupport(json: GltfJson): string[] {
  const version = json.asset?.version;
  if (version === undefined) throw new Error('it is not glTF (it states no asset.version)');
  if (parseInt(version) !== 2) throw new Error(`glTF ${version} is not supported, only glTF 2`);
  const { extensionsUsed = [], extensionsRequired = [], meshes = [], materials = [] } = json;
  const needed = extensionsRequired.find((name) => !SUPPORTED.has(name) && !ONLY_LOOKS.test(name));
  if (needed) throw new Error(`it needs ${described(needed)}, which is not supported; export it without that`);
  const features = {
    'points and lines': meshes.some(({ primitives }) => primitives.some(({ mode = TRIANGLES }) => mode < TRIANGLES)),
    cameras: json.cameras?.length,
    'other scenes': (json.scenes?.length ?? 0) > 1,
    'metal and roughness maps': materials.some((each) => each.pbrMetallicRoughness?.metallicRoughnessTexture),
    'occlusion maps': materials.some(({ occlusionTexture }) => occlusionTexture),
    emission: materials.some(({ emissiveFactor }) => emissiveFactor?.some((channel) => channel > 0)),
  };
  const leftOut = [
    ...Object.entries(features).flatMap(([feature, isPresent]) => (isPresent ? [feature] : [])),
    ...[...new Set([...extensionsUsed, ...extensionsRequired])].filter((name) => !SUPPORTED.has(name)).map(described),
  ];
  return leftOut.length > 0 ? [`not supported, and left out: ${leftOut.join(', ')}`] : [];
}
