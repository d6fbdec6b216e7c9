import { MathUtils, Vector3, type DirectionalLight, type Light, type PointLight, type SpotLight } from 'three';
import { Signature } from './signature.ts';

/** For a light that states no size: how wide it looks from its casters, in degrees. */
const DEFAULT_ANGULAR_DIAMETER = 4;
const WIDEST_ANGULAR_DIAMETER = 170;

export const DEFAULT_SPREAD: number = Math.tan(MathUtils.degToRad(DEFAULT_ANGULAR_DIAMETER / 2));

export type ShadowLight = PointLight | SpotLight | DirectionalLight;

function statedSize(light: Light, name: 'radius' | 'angularDiameter'): number | undefined {
  const size: unknown = light.userData[name];
  if (size === undefined || (typeof size === 'number' && size >= 0 && size < Infinity)) return size;
  throw new RangeError(`shadowlab: userData.${name} of ${light.name || light.type} must be 0 or more, not ${size}.`);
}

/** What the fitting needs to know of a light, in the world. */
export class LightSource {
  readonly position: Vector3 = new Vector3();
  /** From the position to the target. Straight down for a point light. */
  readonly aim: Vector3 = new Vector3();
  isPerspective = true;
  /** The radius, or for a directional light the tangent of half its angle. Negative if the light states no radius. */
  size = 0;
  range: number = Infinity;
  /** From the axis, in radians. */
  coneAngle: number = Math.PI;
  /** The layers that cast, as a mask. */
  layers = 1;
  readonly #signature = new Signature();

  /** Reads the light. True if anything here changed. */
  update(light: ShadowLight, cameraLayers: number): boolean {
    const { position, aim } = this;
    position.setFromMatrixPosition(light.matrixWorld);
    this.isPerspective = 'distance' in light;
    if ('target' in light) aim.setFromMatrixPosition(light.target.matrixWorld).sub(position);
    else if (this.isPerspective) aim.set(0, -1, 0);
    // A SunLight shines from its position towards the origin.
    else aim.copy(position).negate();
    if (aim.lengthSq() === 0) aim.set(0, -1, 0);

    if (this.isPerspective) {
      this.size = statedSize(light, 'radius') ?? -1;
    } else {
      const degrees = Math.min(
        statedSize(light, 'angularDiameter') ?? DEFAULT_ANGULAR_DIAMETER,
        WIDEST_ANGULAR_DIAMETER,
      );
      this.size = Math.tan(MathUtils.degToRad(degrees / 2));
    }
    this.range = (light as PointLight).distance || Infinity;
    this.coneAngle = (light as SpotLight).angle ?? Math.PI;
    // As in three: a shadow camera with layers of its own overrides those of the view.
    const { mask } = light.shadow.camera.layers;
    this.layers = mask & ~1 ? mask : cameraLayers;

    const signature = this.#signature;
    for (let axis = 0; axis < 3; axis++) {
      signature.add(position.getComponent(axis));
      signature.add(aim.getComponent(axis));
    }
    signature.add(this.size);
    signature.add(this.range);
    signature.add(this.coneAngle);
    signature.add(this.layers);
    return signature.changed();
  }
}
