/** As much of glTF's JSON as is read here, rather than by three's loader. */
export interface GltfJson {
  readonly asset?: { version?: string };
  readonly extensionsUsed?: string[];
  readonly extensionsRequired?: string[];
  readonly scene?: number;
  readonly scenes?: { nodes?: number[] }[];
  readonly nodes?: GltfNode[];
  readonly meshes?: { primitives: { mode?: number; extensions?: unknown }[] }[];
  readonly skins?: unknown[];
  readonly accessors?: { count: number }[];
  readonly buffers?: { uri?: string }[];
  readonly bufferViews?: { buffer: number; byteOffset?: number; byteLength: number; byteStride?: number }[];
  readonly materials?: GltfMaterial[];
  readonly textures?: { source?: number; sampler?: number; extensions?: { EXT_texture_webp?: { source: number } } }[];
  readonly samplers?: { wrapS?: number; wrapT?: number }[];
  readonly images?: { name?: string; uri?: string; bufferView?: number }[];
  readonly cameras?: unknown[];
  readonly animations?: GltfAnimation[];
}

export interface GltfAnimation {
  readonly name?: string;
  readonly channels: { sampler: number; target: { node?: number; path: string } }[];
  readonly samplers: { input: number; output: number; interpolation?: 'STEP' | 'LINEAR' | 'CUBICSPLINE' }[];
}

export interface GltfNode {
  readonly mesh?: number;
  readonly camera?: number;
  readonly children?: number[];
  readonly extensions?: { EXT_mesh_gpu_instancing?: unknown };
}

export interface GltfTextureUse {
  readonly index: number;
  readonly texCoord?: number;
  readonly scale?: number;
  readonly extensions?: {
    KHR_texture_transform?: { offset?: number[]; scale?: number[]; rotation?: number; texCoord?: number };
  };
}

export interface GltfMaterial {
  readonly name?: string;
  readonly alphaMode?: string;
  readonly alphaCutoff?: number;
  readonly normalTexture?: GltfTextureUse;
  readonly occlusionTexture?: GltfTextureUse;
  readonly emissiveFactor?: number[];
  readonly emissiveTexture?: GltfTextureUse;
  readonly pbrMetallicRoughness?: {
    baseColorFactor?: number[];
    baseColorTexture?: GltfTextureUse;
    metallicFactor?: number;
    roughnessFactor?: number;
    metallicRoughnessTexture?: GltfTextureUse;
  };
  readonly extensions?: {
    KHR_materials_pbrSpecularGlossiness?: {
      diffuseFactor?: number[];
      diffuseTexture?: GltfTextureUse;
      glossinessFactor?: number;
    };
  };
}
