// The skies that come with the editor. Each is a function from a direction to linear light, so none is a file.

import { add, dot, rotate, type Vector } from '../math/vector.ts';
import type { Panorama } from './panorama.ts';

export const SKIES = {
  studio: 'Studio',
  overcast: 'Overcast',
  clear: 'Clear',
  sunset: 'Sunset',
  night: 'Night',
} as const;
export type SkyName = keyof typeof SKIES;

type Layer = (direction: Vector) => Vector;
/** Degrees round from +Z towards +X, and up from the horizon. */
type Bearing = readonly [azimuth: number, elevation: number];

const DEGREE = Math.PI / 180;
const BLACK: Vector = [0, 0, 0];

const times = ([red, green, blue]: Vector, factor: number): Vector => [red * factor, green * factor, blue * factor];
const grey = (value: number): Vector => [value, value, value];
const turned = (axis: Vector, [azimuth, elevation]: Bearing): Vector =>
  rotate(rotate(axis, [-elevation, 0, 0]), [0, azimuth, 0]);

function smoothstep(from: number, to: number, value: number): number {
  const fraction = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return fraction * fraction * (3 - 2 * fraction);
}

/** Colours by elevation, from -90 to 90. */
function gradient(...stops: (readonly [elevation: number, color: Vector])[]): Layer {
  return ([, y]) => {
    const elevation = Math.asin(y) / DEGREE;
    const next = Math.max(
      stops.findIndex(([at]) => at >= elevation),
      1,
    );
    const [[from, low], [to, high]] = [stops[next - 1], stops[next]];
    const fraction = smoothstep(from, to, elevation);
    return add(times(low, 1 - fraction), times(high, fraction));
  };
}

/** A panel that faces the middle and dims towards its rim, as cloth over a lamp does. Its sides are in degrees. */
function softbox(bearing: Bearing, sides: readonly [width: number, height: number], color: Vector): Layer {
  const [across, up, centre] = ([[1, 0, 0], [0, 1, 0], [0, 0, 1]] as const).map((axis) => turned(axis, bearing)); // prettier-ignore
  const [halfWidth, halfHeight] = sides.map((side) => Math.tan((side * DEGREE) / 2));
  return (direction) => {
    const depth = dot(direction, centre);
    if (depth <= 0) return BLACK;
    const x = Math.abs(dot(direction, across)) / depth / halfWidth;
    const y = Math.abs(dot(direction, up)) / depth / halfHeight;
    return times(color, smoothstep(1, 0.85, x) * smoothstep(1, 0.85, y) * Math.max(1 - 0.2 * (x * x + y * y), 0));
  };
}

/** Light that falls off with the angle from a point, by `profile`, and ends at the horizon. */
function around(bearing: Bearing, color: Vector, profile: (degrees: number) => number): Layer {
  const centre = turned([0, 0, 1], bearing);
  return (direction) => {
    const degrees = Math.acos(Math.min(dot(direction, centre), 1)) / DEGREE;
    return times(color, profile(degrees) * smoothstep(-0.1, 0.03, direction[1]));
  };
}

const disc = (bearing: Bearing, radius: number, color: Vector): Layer =>
  around(bearing, color, (degrees) => smoothstep(1.3 * radius, 0.7 * radius, degrees));
const glow = (bearing: Bearing, width: number, color: Vector): Layer =>
  around(bearing, color, (degrees) => Math.exp(-degrees / width));

const SUN: Bearing = [-75, 20];
const MOON: Bearing = [-60, 40];

// No light bounces, so each lower half holds what a pale ground would send back up.
const LAYERS: Record<SkyName, readonly Layer[]> = {
  studio: [
    gradient([-90, grey(0.7)], [-25, grey(0.6)], [12, grey(0.26)], [90, grey(0.24)]),
    softbox([-35, 32], [46, 52], [4.6, 4.5, 4.35]),
    softbox([88, 20], [26, 60], [2, 2.08, 2.2]),
    softbox([165, 28], [16, 56], grey(4.5)),
    softbox([20, 84], [56, 44], grey(1.9)),
    // Seen from above, an upright side mirrors what lies under the horizon. These give it streaks of light.
    softbox([-30, -16], [34, 56], [3, 2.95, 2.85]),
    softbox([96, -20], [22, 50], [2.3, 2.35, 2.45]),
    softbox([-118, -14], [16, 56], grey(2)),
  ],
  overcast: [
    gradient([-90, [0.3, 0.29, 0.27]], [-8, [0.36, 0.36, 0.35]], [4, [0.58, 0.61, 0.65]], [90, [0.98, 1.02, 1.1]]),
    glow([-45, 55], 28, [0.75, 0.72, 0.66]),
  ],
  clear: [
    gradient(
      [-90, [0.6, 0.55, 0.47]],
      [-10, [0.68, 0.68, 0.66]],
      [2, [0.95, 1.1, 1.28]],
      [24, [0.55, 0.85, 1.3]],
      [90, [0.36, 0.62, 1.12]],
    ),
    glow([-60, 42], 22, [1.5, 1.3, 0.9]),
  ],
  sunset: [
    gradient(
      [-90, [0.26, 0.19, 0.16]],
      [-22, [0.46, 0.31, 0.27]],
      [2, [0.85, 0.45, 0.3]],
      [16, [0.45, 0.36, 0.42]],
      [45, [0.2, 0.28, 0.44]],
      [90, [0.13, 0.22, 0.38]],
    ),
    glow(SUN, 20, [2.4, 1, 0.25]),
    disc(SUN, 2.2, [900, 560, 210]),
  ],
  night: [
    gradient(
      [-90, [0.012, 0.015, 0.024]],
      [-10, [0.018, 0.024, 0.04]],
      [3, [0.05, 0.075, 0.14]],
      [50, [0.016, 0.028, 0.08]],
      [90, [0.012, 0.02, 0.06]],
    ),
    glow(MOON, 10, [0.2, 0.28, 0.45]),
    disc(MOON, 2, [120, 160, 240]),
  ],
};

/** The default width has a pixel of 0.7°, which keeps a softbox's rim smooth in a polished surface. */
export function skyPanorama(name: SkyName, width = 512): Panorama {
  const height = width / 2;
  const data = new Float32Array(4 * width * height).fill(1);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const longitude = 2 * Math.PI * (((pixel % width) + 0.5) / width - 0.5);
    const fromBelow = (Math.PI * (Math.floor(pixel / width) + 0.5)) / height;
    const across = Math.sin(fromBelow);
    const direction: Vector = [across * Math.cos(longitude), -Math.cos(fromBelow), across * Math.sin(longitude)];
    data.set(
      LAYERS[name].reduce((sum, layer) => add(sum, layer(direction)), BLACK),
      4 * pixel,
    );
  }
  return { width, height, data };
}
