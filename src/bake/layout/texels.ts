// Finds the place on a surface that each texel stands for.

import { Triangle, Vector3 } from 'three';
import type { PackedAtlas } from './atlas.ts';
import { flatTriangle, forTexelsNear } from './flat-triangle.ts';
import { SurfacePoint } from './triangles.ts';

/** What `texel.frag.glsl` reads: three images, of four numbers for each place. A place with no normal is unused. */
export interface Samples {
  /** And the bulge. */
  readonly positions: Float32Array;
  /** And how far the position may be jittered along the face. */
  readonly normals: Float32Array;
  /** And 1 if it receives shadows. */
  readonly faceNormals: Float32Array;
}

export interface TexelOwners {
  /** For each texel: the index of its sheet, or -1. */
  readonly sheetOf: Int32Array;
  /** And its chart within that sheet's surface. */
  readonly chartOf: Int32Array;
}

/** Bilinear filtering reads this far from a chart, in texels. Texels beyond its edge take the light at the edge. */
const REACH = Math.SQRT2;
/** Those are sampled this far inside it, so that they are clear of whatever meets the edge. */
const INSET = 0.05;
/** In the tracing space: above the rounding of a position, so that a ray does not meet its own triangle. */
const CLEARANCE = 4e-6;

export function createSamples(count: number): Samples {
  const image = () => new Float32Array(4 * count);
  return { positions: image(), normals: image(), faceNormals: image() };
}

export function sampleTexels(atlas: PackedAtlas, samples: Samples): TexelOwners {
  const count = atlas.width * atlas.height;
  const owners = { sheetOf: new Int32Array(count).fill(-1), chartOf: new Int32Array(count) };
  const distances = new Float32Array(count).fill(Infinity);
  const [triangle, point, barycoord, middle] = [new Triangle(), new SurfacePoint(), new Vector3(), new Vector3()];
  atlas.sheets.forEach(({ surface, side, triangles, uvs }, sheet) => {
    triangles.forEach((index, at) => {
      flatTriangle(uvs, 6 * at, 2, triangle).getMidpoint(middle);
      forTexelsNear(triangle, REACH, atlas, (texel, distance, nearest) => {
        if (distance >= distances[texel]) return;
        nearest.lerp(middle, Math.min(INSET / nearest.distanceTo(middle), 1));
        if (!triangle.getBarycoord(nearest, barycoord)) return;
        const { position, normal, faceNormal, bulge } = point.set(surface, index, side, barycoord);
        distances[texel] = distance;
        owners.sheetOf[texel] = sheet;
        owners.chartOf[texel] = surface.chartOf[index];
        position.addScaledVector(faceNormal, CLEARANCE).toArray(samples.positions, 4 * texel);
        normal.toArray(samples.normals, 4 * texel);
        faceNormal.toArray(samples.faceNormals, 4 * texel);
        samples.positions[4 * texel + 3] = bulge;
        samples.faceNormals[4 * texel + 3] = Number(surface.receivesShadows);
      });
    });
  });
  return owners;
}
