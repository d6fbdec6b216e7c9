import { cameraPosition, cameraViewMatrix, faceDirection, modelNormalMatrix, normalLocal } from 'three/tsl';
import { positionView, positionWorld, varying, vec3, vec4 } from 'three/tsl';
import { BackSide, DoubleSide, type Node } from 'three/webgpu';
import type { GlslInstance } from '../glsl/index.ts';
import type { LightingBuilder } from './lighting-builder.ts';

const atCentroid = (value: Node<'vec4'>): Node<'vec4'> => varying(value).setInterpolation('perspective', 'centroid');

/** Gives `sampling/surface.frag.glsl` its varyings, as `webgl/patch/surface.vert.glsl` does and explains. */
export function readSurface(
  shader: GlslInstance,
  { material, context }: LightingBuilder,
  origin: Node<'vec3'>,
  isSmooth: boolean,
): void {
  const viewAxis = cameraViewMatrix.mul(vec4(1, 0, 0, 0)).xyz;
  const fromCamera = cameraViewMatrix.transpose().mul(vec4(positionView, 0)).xyz.div(viewAxis.dot(viewAxis));
  const fromOrigin = fromCamera.add(cameraPosition.sub(origin));
  // Not `mix`, which may subtract one from the other and lose the digits that the choice is for.
  const isMoved = origin.abs().dot(vec3(1)).sign();
  const position = fromOrigin.mul(isMoved).add(positionWorld.mul(isMoved.oneMinus()));
  shader.set('vShadowlabPosition', atCentroid(vec4(position, context.clipSpace.x)));
  shader.set('vShadowlabCentre', varying(vec4(position, context.clipSpace.y)));
  if (isSmooth) {
    const bent = modelNormalMatrix.mul(normalLocal);
    const normal = bent.mul(bent.dot(bent).max(1e-30).inverseSqrt());
    const plane = atCentroid(vec4(normal, normal.dot(position)));
    const side = material.side === DoubleSide ? plane.mul(faceDirection) : plane;
    shader.set('vShadowlabTangentPlane', material.side === BackSide ? side.negate() : side);
  }
  shader.call('shadowlabReadSurface');
  // A volume asks at each step of its ray, and a material may bend its shadows.
  const asked = material.receivedShadowPositionNode ?? context.shadowPositionWorld;
  if (asked) shader.set('shadowlabPosition', vec3(asked).sub(origin));
}
