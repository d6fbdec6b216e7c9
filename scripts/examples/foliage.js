// A tree and ferns by a garden wall. Every spray of leaves is a rectangle: only its image's alpha gives it a shape.
import {
  CylinderGeometry,
  Float32BufferAttribute,
  MathUtils,
  PlaneGeometry,
  Quaternion,
  Vector2,
  Vector3,
} from 'three';
import { toObj } from './shared/obj.js';
import { hash, noise, paint } from './shared/paint.js';

/** @typedef {import('three').BufferGeometry} Geometry */
/** @typedef {{ foot: Vector2, angle: number, length: number, width: number }} Leaf The angle is from upright. */

const UP = new Vector3(0, 1, 0);
const [SIDE, TILES] = [256, 5];
let draws = 0;
/** @type {(low: number, high: number) => number} */
const between = (low, high) => MathUtils.lerp(low, high, hash(draws++, 5));
const anyDirection = () => new Vector3(between(-1, 1), between(-1, 1), between(-1, 1)).normalize();

/**
 * Leaves on an upright stalk. The clear pixels are green too, so that filtering leaves no dark rim.
 * @type {(leaves: Leaf[], green: number[]) => Buffer}
 */
function paintSpray(leaves, green) {
  const stalk = { foot: new Vector2(0.5, -0.3), angle: 0, length: 1.15, width: 0.009 };
  return paint(SIDE, (u, v) => {
    let [inside, tone] = [-1, 1];
    for (const [index, { foot, angle, length, width }] of [stalk, ...leaves].entries()) {
      const { x, y } = new Vector2(u, v).sub(foot).rotateAround(new Vector2(), angle);
      if (y < 0 || y > length) continue;
      const depth = width * Math.sin(Math.PI * (y / length) ** 0.8) - Math.abs(x);
      if (depth <= inside) continue;
      inside = depth;
      if (depth > 0) tone = Math.abs(x) < 0.004 ? 1.18 : 0.88 + 0.16 * hash(index) + 0.05 * Math.sign(x);
    }
    return [...green.map((channel) => channel * tone), 0.5 + (inside * SIDE) / 2];
  });
}

/** @type {(pairs: number, leafAt: (rise: number) => Omit<Leaf, 'foot'> & { y: number }) => Leaf[]} */
function inPairs(pairs, leafAt) {
  return Array.from({ length: 2 * pairs }, (_, index) => {
    const { y, angle, ...size } = leafAt(index / (2 * pairs - 1));
    return { ...size, foot: new Vector2(0.5, y), angle: angle * (-1) ** index };
  });
}

/** @type {(shape: Geometry, foot: Vector3, direction: Vector3) => Geometry} */
const aimed = (shape, foot, direction) =>
  shape.applyQuaternion(new Quaternion().setFromUnitVectors(UP, direction)).translate(foot.x, foot.y, foot.z);

/** @type {Record<'wood' | 'sprays', Geometry[]>} */
const { wood, sprays } = { wood: [], sprays: [] };

/** @type {(foot: Vector3, direction: Vector3) => void} */
function addSpray(foot, direction) {
  const size = between(0.55, 0.8);
  const card = new PlaneGeometry(size, size).translate(0, size / 2, 0).rotateX(-Math.PI / 2);
  // Leaves turn their faces to the sky, more or less.
  card.rotateZ(between(-0.7, 0.7)).rotateX(Math.asin(direction.y) * 0.7);
  card.rotateY(Math.atan2(-direction.x, -direction.z)).translate(foot.x, foot.y, foot.z);
  const tint = [between(0.7, 1), between(0.88, 1), 0.8].map((channel) => Number(channel.toFixed(2)));
  sprays.push(card.setAttribute('color', new Float32BufferAttribute([tint, tint, tint, tint].flat(), 3)));
}

/** @type {(foot: Vector3, direction: Vector3, length: number, radius: number, forks: number) => void} */
function grow(foot, direction, length, radius, forks) {
  const limb = new CylinderGeometry(radius * 0.66, radius, length * 1.04, 4 + 2 * forks, 1, true);
  wood.push(aimed(limb.translate(0, length / 2, 0), foot, direction));
  /** @type {(share: number) => Vector3} */
  const along = (share) => foot.clone().addScaledVector(direction, share * length);
  for (let left = [6, 3][forks] ?? 0; left > 0; left--) {
    addSpray(along(between(0.3, 1)), anyDirection().addScaledVector(direction, 0.5).normalize());
  }
  const sideways = anyDirection().cross(direction).normalize();
  for (let branch = 0; forks > 0 && branch < 3; branch++) {
    sideways.applyAxisAngle(direction, (2 * Math.PI) / 3);
    const next = direction.clone().addScaledVector(sideways, between(0.7, 1.15)).addScaledVector(UP, 0.08);
    grow(along(1), next.normalize(), length * between(0.68, 0.86), radius * 0.6, forks - 1);
  }
}
grow(new Vector3(0, -0.02, 0), new Vector3(0.06, 1, 0).normalize(), 1.7, 0.15, 3);

const fronds = Array.from({ length: 16 }, (_, index) => {
  const [length, lean] = [between(0.85, 1.15), 0.15 + index / 22];
  const frond = new PlaneGeometry(0.62, 1, 1, 5).translate(0, 0.5, 0);
  const { position } = frond.attributes;
  for (let at = 0; at < position.count; at++) {
    const [reach, bend] = [position.getY(at) * length, lean + 0.6 * position.getY(at)];
    position.setXYZ(at, position.getX(at), reach * Math.cos(bend), -reach * Math.sin(bend));
  }
  frond.computeVertexNormals();
  // The golden angle, so that no frond lies over another.
  return frond.rotateY(index * 2.4);
});

const leaves = inPairs(4, (rise) => ({
  y: 0.1 + 0.52 * rise,
  angle: 1.25 - 1.1 * rise ** 2,
  length: 0.37,
  width: 0.075,
}));
const pinnae = inPairs(15, (rise) => {
  const length = 0.05 + 0.36 * Math.sin(Math.PI * (0.22 + 0.76 * rise));
  return { y: 0.16 + 0.76 * rise, angle: 1.35 - 0.5 * rise, length, width: 0.02 - 0.006 * rise };
});

/** @type {(u: number, v: number) => number[]} */
function pavingAt(u, v) {
  const [x, y] = [u, v].map((at) => at * TILES);
  const isJoint = Math.min(x % 1, y % 1) < 0.04;
  return [isJoint ? 0.68 : 0.86 + 0.12 * hash(Math.floor(x), Math.floor(y)) + 0.04 * noise(u, v, 20)];
}

export const files = {
  'paving.png': paint(SIDE, pavingAt),
  'trunk.obj': toObj(wood),
  'leaves.obj': toObj(sprays, { textured: true }),
  'fern.obj': toObj(fronds, { textured: true }),
  'leaves.png': paintSpray(leaves, [0.56, 0.7, 0.25]),
  'fern.png': paintSpray(pinnae, [0.32, 0.56, 0.25]),
};

/** @type {(name: string) => object} */
const cutOut = (name) => ({
  geometry: { type: 'model', src: `${name}.obj` },
  // A leaf lets light through, which more ambient light stands in for.
  material: { color: '#ffffff', ambient: 1.35, diffuse: 0.9, alphaCutoff: 0.5, colorMap: { src: `${name}.png` } },
});
/** @type {(name: string, position: number[], scale: number[], color: string) => object} */
const block = (name, position, scale, color) => ({
  name,
  geometry: { type: 'box' },
  position,
  scale,
  material: { color },
});
const PAVING = { color: '#e9d9c2', colorMap: { src: 'paving.png', repeat: [6, 6] } };
const FERNS = [
  [-3.3, -1.2, 1.15],
  [-1.7, 2.2, 0.85],
  [3.7, -1, 1.2],
  [3, 2, 0.9],
];

export const scene = {
  name: 'Foliage',
  camera: { position: [4.4, 2.9, 9.6], target: [0.25, 1.85, 0], fov: 37 },
  background: '#b4d6f2',
  toneMapping: 'neutral',
  ambient: { color: '#d0defc', intensity: 0.42 },
  objects: [
    { name: 'Ground', geometry: { type: 'plane', size: [24, 24] }, castShadow: false, material: PAVING },
    block('Wall', [-2, 1.85, -2.3], [17, 3.7, 0.3], '#f2e9dc'),
    block('Skirting', [-2, 0.12, -2.3], [17.1, 0.24, 0.38], '#c2704e'),
    block('Coping', [-2, 3.76, -2.3], [17.1, 0.12, 0.5], '#c2704e'),
    block('Seat', [1.5, 0.47, -1.6], [2, 0.09, 0.55], '#a9744a'),
    ...[0.75, 2.25].map((x, index) => block(`Leg ${index + 1}`, [x, 0.215, -1.6], [0.14, 0.43, 0.45], '#e9e0d0')),
    { id: 'tree', name: 'Tree', geometry: { type: 'group' }, position: [-1.5, 0, 0.5] },
    { name: 'Trunk', parent: 'tree', geometry: { type: 'model', src: 'trunk.obj' }, material: { color: '#7d6350' } },
    { name: 'Leaves', parent: 'tree', ...cutOut('leaves') },
    ...FERNS.map(([x, z, size], index) => ({
      name: `Fern ${index + 1}`,
      position: [x, 0, z],
      rotation: [0, 70 * index, 0],
      scale: [size, size, size],
      ...cutOut('fern'),
    })),
  ],
  lights: [
    {
      name: 'Sun',
      type: 'directional',
      position: [-5, 3.5, 4.6],
      color: '#ffeac6',
      intensity: 1.3,
      angularDiameter: 0.6,
    },
  ],
  shadows: { mapSize: 2048 },
};
