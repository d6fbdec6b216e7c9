import { DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { ALGORITHMS, type Algorithm } from '../../src/scene/algorithms.ts';
import { pixelAt, type Picture } from '../support/png.ts';
import { everyPixel, pixelRay, vector } from './geometry.ts';
import { drawStage, STAGE_SIZE, type Stage } from './stage.ts';

const RAYS = 48;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function visibilityAt(mesh: MeshBVH, { type, position }: Stage['light'], radius: number, at: Vector3, normal: Vector3) {
  const toLight = type === 'directional' ? vector(position) : vector(position).sub(at);
  // Rounding decides for a face that is edge-on, and its shading is dark either way.
  if (Math.abs(toLight.dot(normal)) < 1e-4) return NaN;
  if (toLight.dot(normal) < 0) return 0;
  const across = new Vector3(0.3, 0.1, 1).cross(toLight).normalize();
  const along = across.clone().cross(toLight).normalize();
  const ray = new Ray(at.clone().addScaledVector(normal, 1e-4));
  const rays = radius > 0 ? RAYS : 1;
  let [cast, clear] = [0, 0];
  for (let i = 0; i < rays; i++) {
    const out = radius * Math.sqrt((i + 0.5) / rays);
    ray.direction.copy(toLight).addScaledVector(across, out * Math.cos(i * GOLDEN_ANGLE));
    ray.direction.addScaledVector(along, out * Math.sin(i * GOLDEN_ANGLE));
    // What lies under the horizon is left to the shading's N·L.
    if (ray.direction.dot(normal) <= 0) continue;
    const far = type === 'directional' ? Infinity : ray.direction.length();
    ray.direction.normalize();
    cast++;
    if (!mesh.raycastFirst(ray, DoubleSide, 0, far)) clear++;
  }
  return clear / cast;
}

/** The share of a light of this radius that each pixel sees, row by row. NaN where there is no answer. */
function trace({ camera, light, shapes }: Stage, radius: number) {
  const mesh = new MeshBVH(mergeGeometries(shapes));
  return Array.from(everyPixel(STAGE_SIZE), ([x, y]) => {
    const { origin, direction } = pixelRay(camera, STAGE_SIZE, x, y);
    const hit = mesh.raycastFirst(new Ray(origin, direction), DoubleSide);
    if (!hit) return NaN;
    const { normal } = hit.face!;
    return visibilityAt(mesh, light, radius, hit.point, normal.dot(direction) > 0 ? normal.negate() : normal);
  });
}

function compare(picture: Picture, truth: number[]) {
  const { width } = picture;
  const tally = { lit: 0, umbra: 0, acne: 0, leaks: 0 };
  let [errorSum, edgePixels] = [0, 0];
  for (const [x, y] of everyPixel(picture)) {
    const around = [-width, 0, width].flatMap((row) => [-1, 0, 1].map((column) => truth[y * width + x + row + column]));
    if (x === 0 || x === width - 1 || !around.every(Number.isFinite)) continue;
    const error = Math.abs(pixelAt(picture, x, y)[0] / 255 - around[4]);
    if (around.every((value) => value === 1)) {
      tally.lit++;
      if (error > 0.15) tally.acne++;
    } else if (around.every((value) => value === 0)) {
      tally.umbra++;
      if (error > 0.15) tally.leaks++;
    } else {
      edgePixels++;
      errorSum += error;
    }
  }
  return { ...tally, error: errorSum / Math.max(edgePixels, 1) };
}

/**
 * Scores filters against the ray-traced stage. `lit` and `umbra` count the pixels well inside each, `acne` and `leaks`
 * those of them that are drawn wrong, and `error` is the mean over the rest. A filter that ignores the light's size is
 * held to a light of size 0.
 */
export function scorer(stage: Stage) {
  const truths: Record<number, number[]> = {};
  return async (algorithm: Algorithm, shadows?: object) => {
    const radius = ALGORITHMS[algorithm].usesLightSize ? stage.light.radius : 0;
    const picture = await drawStage({ shadows, ...stage }, { algorithm });
    truths[radius] ??= trace(stage, radius);
    return compare(picture, truths[radius]);
  };
}
