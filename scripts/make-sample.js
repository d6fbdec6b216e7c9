// Writes public/models/sample.obj: a twisted ring on a plinth, in a rising arc of pillars. Run it with `node`.
// The ring shadows itself, the ball and the feet give contact shadows, and the tall pillars throw theirs far.
import { writeFileSync } from 'node:fs';
import { Box3, Vector3 } from 'three';

/** @typedef {(u: number, v: number) => Vector3} Patch A smooth surface over the unit square; u × v points out. */

const TURN = 2 * Math.PI;
const UP = new Vector3(0, 1, 0);
const PLINTH_TOP = 0.26;
/** In turns. Between the first screen's camera and its light, so that the ring and its shadow both read as rings. */
const RING_BEARING = -0.03;

/** @type {Record<'v' | 'vn', Map<string, number>>} */
const tables = { v: new Map(), vn: new Map() };
/** @type {string[]} */
const elements = [];

/** @type {(kind: string, vector: Vector3, decimals: number) => string} */
function lineOf(kind, vector, decimals) {
  return [kind, ...vector.toArray().map((value) => Number(value.toFixed(decimals)))].join(' ');
}

/** @type {(kind: 'v' | 'vn', vector: Vector3) => number} */
function indexOf(kind, vector) {
  const line = lineOf(kind, vector, kind === 'v' ? 4 : 2);
  const index = tables[kind].get(line) ?? tables[kind].size + 1;
  tables[kind].set(line, index);
  return index;
}

/** @type {(patch: Patch, u: number, v: number) => Vector3} */
function normalOf(patch, u, v) {
  const step = 1e-5;
  // A pole has no tangent along u, so step off it.
  const inside = Math.min(Math.max(v, 2 * step), 1 - 2 * step);
  const alongU = patch(u + step, inside).sub(patch(u - step, inside));
  const alongV = patch(u, inside + step).sub(patch(u, inside - step));
  return alongU.cross(alongV).normalize();
}

/**
 * Edges are smooth within a patch and sharp between patches.
 * @type {(columns: number, rows: number, patch: Patch) => void}
 */
function addPatch(columns, rows, patch) {
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      // Keyed by position, so that a quad at a pole becomes a triangle.
      const corners = new Map();
      for (const corner of [0, 1, 3, 2]) {
        const [u, v] = [(column + (corner & 1)) / columns, (row + (corner >> 1)) / rows];
        corners.set(indexOf('v', patch(u, v)), indexOf('vn', normalOf(patch, u, v)));
      }
      elements.push(`f ${[...corners].map((indices) => indices.join('//')).join(' ')}`);
    }
  }
}

/** @type {(radius: number, height: number, turns: number) => Vector3} */
function around(radius, height, turns) {
  return new Vector3(0, height, radius).applyAxisAngle(UP, turns * TURN);
}

/**
 * Spins a profile of [radius, height] pairs, listed from the bottom, about Y.
 * @type {(segments: number, ...profile: number[][]) => void}
 */
function addTurned(segments, ...profile) {
  for (let i = 1; i < profile.length; i++) {
    const ends = [profile[i - 1], profile[i]];
    addPatch(segments, 1, (u, v) => {
      const [low, high] = ends.map(([radius, height]) => around(radius, height, u));
      return low.lerp(high, v);
    });
  }
}

/** @type {(centre: Vector3, radius: number) => void} */
function addBall(centre, radius) {
  addPatch(28, 16, (u, v) => around(radius * Math.sin(v * Math.PI), -radius * Math.cos(v * Math.PI), u).add(centre));
}

/**
 * A square section that makes three quarter turns on its way round, so its four sides are one surface.
 * @type {() => Vector3} Returns the ring's centre.
 */
function addRing() {
  const [radius, thickness, twist] = [1.08, 0.22, 0.75];
  const centre = new Vector3(0, PLINTH_TOP + radius + thickness - 0.03, 0);
  /** @type {(u: number, corner: number) => Vector3} */
  const edge = (u, corner) => {
    const angle = (u * twist + corner / 4) * TURN;
    const reach = radius + thickness * Math.cos(angle);
    const point = new Vector3(reach * Math.sin(u * TURN), -reach * Math.cos(u * TURN), thickness * Math.sin(angle));
    return point.applyAxisAngle(UP, RING_BEARING * TURN);
  };
  for (let side = 0; side < 4; side++) {
    addPatch(80, 3, (u, v) =>
      edge(u, side)
        .lerp(edge(u, side + 1), v)
        .add(centre),
    );
  }
  return centre;
}

/** @type {(foot: Vector3, height: number, turns: number) => void} */
function addPillar(foot, height, turns) {
  /** @type {(corner: number, y: number) => Vector3} */
  const at = (corner, y) => around(0.075, y, turns + (corner + 0.5) / 4).add(foot);
  for (let side = 0; side < 4; side++) addPatch(1, 1, (u, v) => at(side, v * height).lerp(at(side + 1, v * height), u));
  /** @type {(y: number, u: number, v: number) => Vector3} */
  const across = (y, u, v) => {
    const [near, far] = [at(0, y).lerp(at(1, y), u), at(3, y).lerp(at(2, y), u)];
    return near.lerp(far, v);
  };
  addPatch(1, 1, (u, v) => across(height, u, v));
  addPatch(1, 1, (u, v) => across(0, v, u));
}

elements.push('g plinth');
addTurned(64, [0, 0], [1.05, 0], [1.05, 0.11], [1.03, 0.13], [0.78, 0.13]);
addTurned(64, [0.78, 0.13], [0.78, PLINTH_TOP - 0.02], [0.76, PLINTH_TOP], [0, PLINTH_TOP]);

elements.push('g ring');
const ringCentre = addRing();
addBall(ringCentre, 0.36);
addTurned(10, [0, PLINTH_TOP], [0.02, PLINTH_TOP], [0.02, ringCentre.y], [0, ringCentre.y]);

elements.push('g pillars');
const PILLARS = 13;
for (let i = 0; i < PILLARS; i++) {
  const share = i / (PILLARS - 1);
  const turns = -0.09 - 0.58 * share;
  addPillar(around(1.7, 0, turns), 0.3 + 2.7 * share ** 1.6, turns);
}

elements.push('g ball');
addBall(around(1.55, 0.26, 0.155), 0.26);

// The middle of the base goes to the origin, so that the editor shows a position of zero.
const points = [...tables.v.keys()].map((line) => new Vector3(...line.split(' ').slice(1).map(Number)));
const middle = new Box3().setFromPoints(points).getCenter(new Vector3()).setY(0);
const vertices = points.map((point) => lineOf('v', point.sub(middle), 5));

const lines = ['# Made by scripts/make-sample.js', ...vertices, ...tables.vn.keys(), ...elements];
writeFileSync(new URL('../public/models/sample.obj', import.meta.url), `${lines.join('\n')}\n`);
