import { float, mix, roughness, vec3 } from 'three/tsl';
import { LightingModel, type Light, type LightingNode, type Node } from 'three/webgpu';
import type { LightingBuilder } from './lighting-builder.ts';
import type { FragmentShadows, Shadow } from './receiver-shader.ts';

interface LightNode extends LightingNode {
  readonly light?: Light | null;
  readonly colorNode: Node<'vec3'>;
  readonly baseColorNode: Node<'vec3'> | null;
}

/**
 * three keeps one node for each light, for all renderers, and that node keeps the first shadow that it was given. So
 * each shader gets a stand-in, which three takes to have its shadow already, and the light's own node stays as it is.
 */
function standIn(node: LightNode, shadow: Shadow | null, { material }: LightingBuilder): LightingNode {
  const baseColorNode = node.baseColorNode ?? node.colorNode;
  const adjusted = shadow && material.receivedShadowNode ? vec3(material.receivedShadowNode(shadow.color)) : null;
  const color = adjusted ?? shadow?.color;
  return Object.assign(Object.create(node) as LightNode, {
    baseColorNode,
    shadowNode: adjusted?.x ?? shadow?.luminance ?? float(1),
    shadowColorNode: color ? baseColorNode.mul(color) : baseColorNode,
  });
}

/** An unlit material goes through its lights too, and does nothing with them. */
function takesLight({ direct, directRectArea }: LightingModel): boolean {
  return direct !== LightingModel.prototype.direct || directRectArea !== LightingModel.prototype.directRectArea;
}

/**
 * Has `setUp` add the lights of a receiver with their shadows, and then shadows its environment.
 * `begin` is called only if a shadow is needed.
 */
export function shadeLights(
  builder: LightingBuilder,
  lightNodes: LightingNode[],
  begin: () => FragmentShadows | null,
  setUp: (lightNodes: LightingNode[]) => void,
): void {
  const { lightingModel, iblIrradiance, radiance } = builder.context;
  const mask = lightingModel.shadowNode;
  const shadows = takesLight(lightingModel) ? begin() : null;
  setUp(
    (lightNodes as LightNode[]).map((node) => {
      if (!node.light?.castShadow) return node;
      const shadow = shadows?.ofLight(node.light) ?? null;
      // three's mask knows only the other kinds.
      if (shadow && 'isRectAreaLight' in node.light) mask?.mulAssign(shadow.luminance);
      return standIn(node, shadow, builder);
    }),
  );

  // A material with a map of its own is not lit by the scene's environment.
  const isLitBySky = lightNodes.some((node) => 'envNode' in node && node.envNode === builder.environmentNode);
  const sky = (isLitBySky || mask) && shadows?.ofSky();
  if (!sky) return;
  if (mask) return void mask.mulAssign(sky.luminance);
  iblIrradiance.mulAssign(sky.color);
  // A rough surface reflects about as much of the sky as a matte one sees.
  radiance.mulAssign(mix(vec3(sky.reflection), sky.color, roughness));
  lightingModel.clearcoatRadiance?.mulAssign(sky.reflection);
}
