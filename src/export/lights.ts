import { DirectionalLight, MathUtils, Matrix4, PointLight, SpotLight, Vector3, type Light } from 'three';
import { emission, rangeOrZero, type LightDescription } from '../render/lights/light-description.ts';
import { threeLight, type LightNode } from '../render/lights/three-light.ts';

/** In radians. glTF wants the inner cone inside the outer one. */
const NARROWEST_RIM = 1e-3;

/** glTF's lamps all fade with the square of the distance. This gives as much light at the target as the lamp does. */
function candelas({ shape, intensity, falloff, range, position, target }: LightDescription): number {
  const throwLength = position.distanceTo(target);
  if (shape.kind === 'rectangle') return Math.PI * intensity * throwLength ** 2;
  if (falloff !== 'linear' || intensity === 0) return Math.PI * intensity;
  // A target that is out of reach tells nothing.
  const distance = throwLength < range ? throwLength : range / 2;
  const x = distance / range;
  return (Math.PI * intensity * (1 - x) * distance ** 2) / (1 - x ** 4) ** 2;
}

function punctual(light: LightDescription): Light {
  const { color, shape, cone } = light;
  if (shape.kind === 'distant-disc') return new DirectionalLight(color, Math.PI * light.intensity);
  if (!cone) return new PointLight(color, candelas(light), rangeOrZero(light));
  const outer = MathUtils.clamp(MathUtils.degToRad(cone.outerAngle), 2 * NARROWEST_RIM, Math.PI / 2);
  // A rectangle dims by the cosine, all the way from its axis.
  const inner = shape.kind === 'rectangle' ? 0 : Math.min(MathUtils.degToRad(cone.innerAngle), outer - NARROWEST_RIM);
  return new SpotLight(color, candelas(light), rangeOrZero(light), outer, 1 - inner / outer);
}

/** The nearest of glTF's lights. What it cannot say is in `userData`, which becomes the node's extras. */
export function gltfLight(light: LightDescription): Light {
  const { shape } = light;
  const node = punctual(light);
  if (node instanceof DirectionalLight || node instanceof SpotLight) {
    node.add(node.target);
    node.target.position.set(0, 0, -1);
    node.target.visible = false;
  }
  node.userData = {
    castShadow: true,
    ...threeLight(light).userData,
    ...(light.falloff === 'linear' && { linearIntensity: Math.PI * light.intensity }),
    ...(shape.kind === 'rectangle' && {
      area: { width: shape.width, height: shape.height, radiance: emission(light) },
    }),
  };
  return node;
}

/** Gives a copy the present pose of a mounted light. In glTF a light has no target, and shines down its -Z. */
export function aimLike(copy: Light, source: LightNode): void {
  copy.position.setFromMatrixPosition(source.matrix);
  if (!('target' in source)) return;
  const target = new Vector3().setFromMatrixPosition(source.target.matrix);
  const up = new Vector3(0, 1, 0).transformDirection(source.parent!.matrixWorld.clone().invert());
  copy.quaternion.setFromRotationMatrix(new Matrix4().lookAt(copy.position, target, up)).normalize();
}
