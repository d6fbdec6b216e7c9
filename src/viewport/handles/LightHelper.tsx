import type { ReactNode } from 'react';
import { MathUtils, Vector3 } from 'three';
import type { SceneLight } from '../../scene/schema.ts';
import { circle } from './circle.ts';
import type { Screen } from './screen.ts';

/** A directional light's beam is drawn this wide, as a share of the way to its target. */
const BEAM_RADIUS = 0.12;

type Lines = Partial<Record<'size' | 'range' | 'cone' | 'inner-cone' | 'aim', Vector3[][]>>;

function linesOf(light: SceneLight, screen: Screen): Lines {
  const position = new Vector3(...light.position);
  const target = new Vector3(...light.target);
  const size = [circle(position, screen.sightOf(position), light.radius)];
  if (light.type === 'point') {
    const normals = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
    return { size, range: normals.map((normal) => circle(position, normal, light.range)) };
  }

  const reach = position.distanceTo(target);
  const axis = reach > 0 ? target.clone().sub(position).normalize() : new Vector3(0, -1, 0);
  const aim = [[position, target]];
  if (light.type === 'directional') {
    const [from, to] = [position, target].map((end) => circle(end, axis, BEAM_RADIUS * reach, 4));
    // The disc that the light fills, seen from the target.
    const disc = circle(position, axis, reach * Math.tan(MathUtils.degToRad(light.angularDiameter / 2)));
    return { aim, size: [disc], 'inner-cone': from.slice(1).map((start, index) => [start, to[index + 1]]) };
  }

  /** Where a cone meets the sphere of this radius round the light. */
  const rim = (degrees: number, radius: number, segments?: number) => {
    const angle = MathUtils.degToRad(degrees);
    const centre = position.clone().addScaledVector(axis, radius * Math.cos(angle));
    return circle(centre, axis, radius * Math.sin(angle), segments);
  };
  const length = Math.min(reach || light.range, light.range);
  const [near, far] = [length, light.range].map((radius) => rim(light.outerAngle, radius, 4).slice(1));
  return {
    aim,
    size,
    cone: [rim(light.outerAngle, length), ...near.map((end) => [position, end])],
    'inner-cone': [rim(light.innerAngle, length)],
    range: [rim(light.outerAngle, light.range), ...near.map((start, index) => [start, far[index]])],
  };
}

/** Draws the size, range and cone of a light, which is given in the world's space. */
export function LightHelper({ light, screen }: { readonly light: SceneLight; readonly screen: Screen }): ReactNode {
  return (
    <g className="light-helper">
      {Object.entries(linesOf(light, screen)).map(([name, lines]) => (
        <path key={name} data-shows={name} d={lines.map((line) => screen.path(line)).join('')} />
      ))}
    </g>
  );
}
