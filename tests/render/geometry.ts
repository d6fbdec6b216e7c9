import { Vector3 } from 'three';
import type { Picture } from '../support/png.ts';

export const vector = (values: readonly number[]) => new Vector3().fromArray(values);

type Size = Pick<Picture, 'width' | 'height'>;

export interface TestCamera {
  position: number[];
  target: number[];
  fov: number;
  projection?: string;
}

/** The ray through a pixel's centre, worked out apart from the product's cameras. */
export function pixelRay(camera: TestCamera, { width, height }: Size, x: number, y: number) {
  const origin = vector(camera.position);
  const forward = vector(camera.target).sub(origin);
  const perPixel = (2 * forward.length() * Math.tan((camera.fov * Math.PI) / 360)) / height;
  const right = forward.clone().cross(new Vector3(0, 1, 0));
  if (right.length() === 0) right.x = 1;
  const up = right.clone().cross(forward).normalize();
  const offset = right
    .setLength((x + 0.5 - width / 2) * perPixel)
    .addScaledVector(up, (height / 2 - y - 0.5) * perPixel);
  (camera.projection === 'orthographic' ? origin : forward).add(offset);
  return { origin, direction: forward.normalize() };
}

/** Where the ray through a pixel meets the plane y = 0. */
export function groundPoint(camera: TestCamera, picture: Picture, x: number, y: number) {
  const { origin, direction } = pixelRay(camera, picture, x, y);
  return origin.addScaledVector(direction, -origin.y / direction.y);
}

export function* everyPixel({ width, height }: Size) {
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) yield [x, y] as const;
}

/** How many pixels differ by more than `tolerance` in some channel. */
export function countDifferences(a: Picture, b: Picture, tolerance: number) {
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(a.data[at + channel] - b.data[at + channel]) > tolerance)) count++;
  }
  return count;
}
