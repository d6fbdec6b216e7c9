import { BoxGeometry, CylinderGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { box, LIGHT_TYPES, pole, sheet, type Stage } from './stage.ts';

const CAMERA = { position: [1.5, 4, 5], target: [0.4, 0.3, 0], fov: 40 };
const LIGHT = { position: [-3, 6, 1.5], radius: 0.3 };
const FLOOR = sheet(12, 12);
const TABLE = [box([1.8, 0.15, 1.4], [0, 1.1, 0], 0.4), box([0.3, 1.1, 0.3], [0.2, 0.55, 0.1])];

type Changes = Partial<Omit<Stage, 'light'>> & { light?: Partial<Stage['light']> };

/** A table on a floor that casts too, but for the changes. */
export function tableStage(type: string, changes: Changes = {}): Stage {
  return { camera: CAMERA, shapes: [FLOOR, ...TABLE], ...changes, light: { type, ...LIGHT, ...changes.light } };
}

// Blocks all round a light at [0.2, 1.6, 0.1], whose shadows cross the edges of its cube.
const ROOM = [
  box([6, 3.2, 6], [0, 1.6, 0]),
  box([0.6, 0.5, 0.6], [-0.7, 0.7, -0.8], 0.3),
  box([0.5, 0.6, 0.5], [1.3, 1.5, -1.1], 0.9),
  box([0.7, 0.1, 0.5], [-0.2, 2.3, -0.9]),
];
const IN_ROOM = {
  camera: { position: [0.3, 1.7, 2.8], target: [0, 1.5, 0], fov: 70 },
  light: { position: [0.2, 1.6, 0.1], radius: 0.1 },
};

const POSTS = Array.from({ length: 7 }, (_, i) =>
  box([0.3, 1.6, 0.3], [1.5 * Math.cos(0.9 * i), 0.8, 1.5 * Math.sin(0.9 * i)]),
);

/** Penumbrae that run into the corners of a room, whose walls cast too. */
export const WIDE_LIGHT_IN_ROOM = tableStage('point', {
  camera: { position: [3.5, 3.5, 3.5], target: [0, 0, 0], fov: 70 },
  light: { position: [0, 2, 0], radius: 0.4 },
  shapes: [box([8, 4, 8], [0, 2, 0]), ...POSTS],
});

/** Scenes that shadow maps are known to get wrong, each with the types of light that it applies to. */
export const AWKWARD_STAGES: Record<string, Changes & { types?: string[] }> = {
  'a plane under grazing light': {
    light: { position: [-12, 0.6, 1], radius: 0.1 },
    // As one mesh, since a floor on its own is not drawn into the map.
    shapes: [mergeGeometries([box([7, 0.2, 7], [0, -0.1, 0]), box([0.5, 0.4, 1], [-1, 0.2, 0])])],
  },
  'meshes that cut into each other': {
    camera: { position: [3, 2, 2], target: [0.4, 0.3, 0], fov: 35 },
    shapes: [
      FLOOR,
      box([1, 2, 1.6], [0, 0.6, 0], 0.2),
      new BoxGeometry(1.6, 0.5, 0.6).rotateZ(-0.4).translate(0.6, 0.3, 0),
    ],
  },
  'a soft light in a closed room': { ...IN_ROOM, shapes: ROOM, types: ['point'] },
  "a light inside one model's bounds": { ...IN_ROOM, shapes: [mergeGeometries(ROOM)], types: ['point'] },
  'a cone wider than one map': {
    camera: { position: [0, 7, 5], target: [0, 0, 0], fov: 45 },
    light: { position: [0, 1.6, 0.1], radius: 0.06, outerAngle: 85 },
    shapes: [
      FLOOR,
      ...[
        [-2, 0],
        [1.7, 1.5],
        [0.3, -2.2],
      ].map(([x, z]) => box([0.7, 0.6, 0.7], [x, 0.3, z])),
    ],
    types: ['spot'],
  },
  'open one-sided meshes': {
    shapes: [
      FLOOR,
      sheet(1, 1, [-1.2, 1, 0.8]),
      sheet(1, 1).rotateX(Math.PI).translate(0.4, 1, 1.2),
      new CylinderGeometry(0.7, 0.7, 1, 48, 1, true, 1.2, 4).translate(0.3, 0.5, -0.8),
    ],
  },
  'a mirrored object': { isMirrored: true },
  'a light straight overhead': { light: { position: [0, 6, 0] } },
  'a light exactly above a vertex': {
    camera: { position: [0, 9, 4], target: [0, 0, 0], fov: 45 },
    light: { position: [0, 1.85, 0], radius: 0.05 },
    shapes: [
      new CylinderGeometry(3.5, 3.5, 0.2, 16),
      box([0.6, 3, 0.6], [2, 1.5, 0]),
      box([0.6, 3, 0.6], [-2, 1.5, 0]),
    ],
    types: ['point'],
  },
  'a light of size 0': { light: { radius: 0 } },
  "a caster outside the camera's view": {
    camera: { position: [1.8, 1.5, 0.6], target: [1.8, 0, -0.6], fov: 60 },
    light: { position: [-5, 9, 2] },
    shapes: [FLOOR, box([0.8, 0.2, 0.6], [-0.3, 3, 0.2], 0.5)],
  },
  'a huge casting floor': { shapes: [sheet(200, 200), ...TABLE] },
};

export const typesOf = (name: string) => AWKWARD_STAGES[name].types ?? LIGHT_TYPES;

/** A pole high above a floor, askew to the texels, and a camera under it that has the shadow running up its picture. */
export function poleStage(type: string, poleRadius: number, lightRadius: number): Stage {
  return {
    camera: { position: [0, 2, 0], target: [0, 0, 0], fov: 40 },
    light: { type, position: [0, 10, 0], radius: lightRadius },
    shapes: [FLOOR, pole(poleRadius, 6, [0, 4, 0]).rotateY(0.2)],
  };
}
