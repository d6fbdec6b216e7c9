import { cameraProjectionMatrix, highpModelViewMatrix, positionLocal, uniform, vec4 } from 'three/tsl';
import { BackSide, DoubleSide, FrontSide, GreaterEqualDepth, LessEqualDepth, REVISION, Vector2 } from 'three/webgpu';
import type { Node, NodeBuilder, Side } from 'three/webgpu';
import { SLOPE_BIAS } from '../../maps/map-job.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';
import { StandInMaterial } from './stand-in-material.ts';

/** How far the next draw of a line or of points is moved, in clip space. */
export const lineShift: Vector2 = new Vector2();
const shiftNode = uniform(lineShift);

/** Where a map is drawn upside down, its faces wind the other way. */
export function sideInMap(side: Side, { storesTopFirst }: BorrowedRenderer): Side {
  return side === DoubleSide || !storesTopFirst ? side : side === FrontSide ? BackSide : FrontSide;
}

/** Draws into a shadow map. */
export class CasterMaterial extends StandInMaterial {
  override side: Side = DoubleSide;
  override forceSinglePass = true;

  constructor({ renderer: { reversedDepthBuffer } }: BorrowedRenderer) {
    super();
    // The maps' depth always grows away from the light, so what three turns round is turned round beforehand.
    this.depthFunc = reversedDepthBuffer ? GreaterEqualDepth : LessEqualDepth;
    this.polygonOffsetFactor = reversedDepthBuffer && parseInt(REVISION) > 186 ? -SLOPE_BIAS : SLOPE_BIAS;
  }

  /** The matrices are multiplied as doubles, so that a scene far from the origin keeps its shape. */
  override setupPositionView(): Node<'vec3'> {
    return highpModelViewMatrix.mul(vec4(positionLocal, 1)).xyz;
  }

  override setupVertex(builder: NodeBuilder): Node {
    const clip = super.setupVertex(builder) as Node<'vec4'>;
    return 'isMesh' in builder.object ? clip : clip.add(vec4(shiftNode.mul(clip.w), 0, 0));
  }

  /** Has three upload the uniforms for every draw. It would skip a mesh that has not moved since the last map. */
  readonly projectionNode: Node = cameraProjectionMatrix;
}
