import { BoxGeometry, CylinderGeometry, PlaneGeometry, type BufferGeometry } from 'three';
import { FILTERS, type ShadowAlgorithm } from '../../materials/options.ts';
import { drawScene, type DrawOptions } from './draw-scene.ts';
import type { TestCamera } from './geometry.ts';

export const ALGORITHMS = Object.keys(FILTERS) as ShadowAlgorithm[];
export const LIGHT_TYPES = ['point', 'spot', 'directional'];
export const STAGE_SIZE = { width: 120, height: 80 };

/** A scene as plain triangles, which the product and the ray tracer can both be given. */
export interface Stage {
  camera: TestCamera;
  /** A directional light looks as wide as the sphere does from the origin, which all lights aim at. */
  light: { type: string; position: number[]; radius: number; outerAngle?: number; cascades?: number };
  /** A shape's `userData` holds further fields of its object. */
  shapes: BufferGeometry[];
  /** Sends the shapes flipped along x, in objects whose scale flips them back. */
  isMirrored?: boolean;
  shadows?: object;
}

export const sheet = (width: number, depth: number, [x, y, z] = [0, 0, 0]) =>
  new PlaneGeometry(width, depth).rotateX(-Math.PI / 2).translate(x, y, z);

export const box = (size: number[], [x, y, z]: number[], turn = 0) =>
  new BoxGeometry(...size).rotateY(turn).translate(x, y, z);

/** Lying along z. */
export const pole = (radius: number, length: number, [x, y, z]: number[]) =>
  new CylinderGeometry(radius, radius, length, 12).rotateX(Math.PI / 2).translate(x, y, z);

export function toObj({ attributes, index }: BufferGeometry) {
  const triples = (values: ArrayLike<number>) =>
    Array.from({ length: values.length / 3 }, (_, i) => [0, 1, 2].map((axis) => values[3 * i + axis]));
  return [
    ...triples(attributes.position.array).map((point) => `v ${point.join(' ')}`),
    ...triples(attributes.normal.array).map((normal) => `vn ${normal.join(' ')}`),
    ...triples(index!.array).map((face) => `f ${face.map((at) => `${at + 1}//${at + 1}`).join(' ')}`),
  ].join('\n');
}

/** Draws the stage's visibility, with the whole world scaled and then shifted along every axis. */
export function drawStage(stage: Stage, options: DrawOptions, { scale = 1, shift = 0 } = {}) {
  const { camera, light, shapes, isMirrored, shadows } = stage;
  const place = (point: number[]) => point.map((value) => value * scale + shift);
  const flip = isMirrored ? -1 : 1;
  const files = Object.fromEntries(shapes.map((shape, i) => [`${i}.obj`, toObj(shape.clone().scale(flip, 1, 1))]));
  const origin = place([0, 0, 0]);
  const scene = {
    camera: { ...camera, position: place(camera.position), target: place(camera.target) },
    objects: Object.keys(files).map((src, i) => ({
      ...shapes[i].userData,
      geometry: { type: 'model', src },
      position: origin,
      scale: [flip * scale, scale, scale],
    })),
    lights: [
      {
        outerAngle: 55,
        ...light,
        position: place(light.position),
        target: origin,
        range: 1000 * scale,
        radius: light.radius * scale,
        angularDiameter: (360 / Math.PI) * Math.atan(light.radius / Math.hypot(...light.position)),
      },
    ],
    shadows,
  };
  return drawScene(scene, { ...STAGE_SIZE, view: 'visibility', files, ...options });
}
