// Finds where two charts meet, even if they belong to two objects or share no vertex.

import { Line3, Vector2, Vector3 } from 'three';
import { cornerOf, nextCorner } from '../surface.ts';
import type { PackedAtlas, Sheet } from './atlas.ts';
import { SurfacePoint } from './triangles.ts';

/** In texels: between the points along a seam, how near two edges must be, and the side of the cells that find them. */
const SPACING = 0.5;
const TOLERANCE = 0.02;
const CELL = 2;
/** The cosine of the angle between two normals from which light is the same on both sides. */
const SMOOTH = 0.94;

/** One edge of a chart's outline. */
class Border {
  readonly line: Line3;
  readonly #sheet: Sheet;
  readonly #corner: number;

  /** `corner` counts through the sheet's own triangles. */
  constructor(sheet: Sheet, corner: number) {
    this.#sheet = sheet;
    this.#corner = corner;
    const start = 3 * sheet.triangles[Math.floor(corner / 3)] + (corner % 3);
    this.line = new Line3();
    cornerOf(sheet.surface, start, this.line.start);
    cornerOf(sheet.surface, nextCorner(start), this.line.end);
  }

  uvAt(along: number): Vector2 {
    const { uvs } = this.#sheet;
    return new Vector2()
      .fromArray(uvs, 2 * this.#corner)
      .lerp(new Vector2().fromArray(uvs, 2 * nextCorner(this.#corner)), along);
  }

  normalAt(along: number): Vector3 {
    const { surface, triangles, side } = this.#sheet;
    const corner = this.#corner;
    const barycoord = new Vector3().setComponent(corner % 3, 1 - along).setComponent(nextCorner(corner) % 3, along);
    return new SurfacePoint().set(surface, triangles[Math.floor(corner / 3)], side, barycoord).normal;
  }

  /** Fractions of its length, about `spacing` apart. */
  steps(spacing: number): number[] {
    const count = Math.ceil(this.line.distance() / spacing);
    return Array.from({ length: count }, (_, step) => (step + 0.5) / count);
  }
}

/** An edge inside a chart is there twice, once each way. */
function bordersOf(sheet: Sheet): Border[] {
  const { uvs } = sheet;
  const keys = Array.from({ length: uvs.length / 2 }, (_, corner) => `${uvs[2 * corner]} ${uvs[2 * corner + 1]}`);
  const single = new Map<string, number>();
  keys.forEach((key, corner) => {
    const next = keys[nextCorner(corner)];
    if (!single.delete(`${next} ${key}`)) single.set(`${key} ${next}`, corner);
  });
  return [...single.values()].map((corner) => new Border(sheet, corner));
}

/** Four numbers for each point: where it is in the atlas on one side, and on the other, in texels. */
export interface Joins {
  /** Where the surface is smooth, */
  readonly seams: Float32Array;
  /** and where it is not. */
  readonly creases: Float32Array;
}

export function findJoins({ sheets }: PackedAtlas, texelSize: number): Joins {
  const borders = sheets.filter(({ density }) => density === 1).flatMap(bordersOf);
  const [point, nearest] = [new Vector3(), new Vector3()];
  // Shifted, or an edge along an axis would run between two cells.
  const cellOf = (place: Vector3) =>
    place
      .toArray()
      .map((at) => Math.floor(at / (CELL * texelSize) + Math.SQRT1_2))
      .join();
  const cells = new Map<string, Set<Border>>();
  const [seams, creases]: number[][] = [[], []];
  for (const border of borders) {
    for (const along of border.steps(SPACING * texelSize)) {
      const key = cellOf(border.line.at(along, point));
      const met = cells.get(key) ?? cells.set(key, new Set()).get(key)!;
      for (const other of met) {
        const otherAlong = other.line.closestPointToPointParameter(point, true);
        if (other === border || other.line.at(otherAlong, nearest).distanceTo(point) > TOLERANCE * texelSize) continue;
        const [here, there] = [border.uvAt(along), other.uvAt(otherAlong)];
        if (here.distanceTo(there) < 1) continue;
        const isSmooth = border.normalAt(along).dot(other.normalAt(otherAlong)) >= SMOOTH;
        (isSmooth ? seams : creases).push(...here, ...there);
      }
      met.add(border);
    }
  }
  return { seams: Float32Array.from(seams), creases: Float32Array.from(creases) };
}
