import type { Camera, LightingModel, Material, Node, NodeBuilder, Object3D } from 'three/webgpu';

/** A `NodeBuilder` while it sets up a material's lights. three's own types leave most of this out. */
export type LightingBuilder = Omit<NodeBuilder, 'context' | 'material'> & {
  readonly scene: Object3D;
  readonly camera: Camera;
  readonly environmentNode: Node | null;
  readonly material: Material & {
    readonly wireframe?: boolean;
    readonly normalMap?: unknown;
    readonly bumpMap?: unknown;
    readonly normalNode?: Node | null;
    readonly receivedShadowNode?: ((shadow: Node) => Node<'vec3'>) | null;
    readonly receivedShadowPositionNode?: Node<'vec3'> | null;
  };
  readonly context: {
    readonly clipSpace: Node<'vec4'>;
    readonly shadowPositionWorld?: Node<'vec3'>;
    readonly radiance: Node<'vec3'>;
    readonly iblIrradiance: Node<'vec3'>;
    /** Only that of a `ShadowMaterial` has a `shadowNode`. */
    readonly lightingModel: LightingModel & { clearcoatRadiance?: Node<'vec3'> | null; shadowNode?: Node<'float'> };
  };
  isFlatShading(): boolean;
};
