// Neighbouring swings move against each other, so their boards meet once a period. The ball rolls over as they do.
import { CylinderGeometry, MathUtils, Quaternion, SphereGeometry, Vector2, Vector3 } from 'three';
import { toObj } from './shared/obj.js';
import { noise, paint } from './shared/paint.js';

const { degToRad, euclideanModulo: wrap, lerp, radToDeg, smoothstep } = MathUtils;
const COLORS = ['#f2543d', '#ffb52e', '#2fbf9b', '#3f8cf2'];
const [PERIOD, ANGLE, PHASE] = [3, 17, 30];
/** The height of the pivots, and how far below them the boards' middles hang. */
const [TOP, DROP] = [3.9, 2.8];
const BOARD = { type: 'rounded-box', size: [1.3, 0.18, 1.2], radius: 0.09 };
const BALL = 0.42;
const [GAP, KEY_STEP] = [0.02, 0.1];
const DURATION = COLORS.length * PERIOD;

const [sin, cos] = [Math.sin(degToRad(ANGLE)), Math.cos(degToRad(ANGLE))];
/** Seen from the front, a board is every point within its radius of a line that reaches this far from its middle. */
const FLAT = BOARD.size[0] / 2 - BOARD.radius;
const SPACING = 2 * (DROP * sin + FLAT * cos + BOARD.radius) + GAP;
/** From a pivot to the ball's centre, and how far along a board the ball is when it is midway between two. */
const SEAT = DROP - BOARD.radius - BALL;
const REACH = (SPACING / 2 - SEAT * sin) / cos;

const SWINGS = COLORS.map((color, index) => ({
  color,
  pivot: new Vector2((index - (COLORS.length - 1) / 2) * SPACING, TOP),
  phase: index % 2 === 1 ? PHASE : PHASE + 180,
}));

/** @type {(swing: (typeof SWINGS)[number], time: number) => number} */
const tiltOf = ({ phase }, time) => degToRad(ANGLE) * Math.sin(degToRad((360 * time) / PERIOD + phase));

/**
 * The swing that has the ball, and how far along its board the ball is. An end swing takes it out and brings it back.
 * @type {(time: number) => { index: number, along: number }}
 */
function rideAt(time) {
  const last = SWINGS.length - 1;
  // In half periods since the first swing was at its farthest out.
  const beat = wrap((2 * time) / PERIOD + PHASE / 180 + 1.5, 2 * SWINGS.length);
  const outward = Math.min(beat, 2 * SWINGS.length - beat);
  const index = Math.min(Math.floor(outward), last);
  const share = outward - index;
  // Slows to a stop, from the speed at which it crosses the other boards.
  if (index === 0) return { index, along: REACH * share ** 2 };
  return { index, along: REACH * (index === last ? -((1 - share) ** 2) : 2 * share - 1) };
}

/** @type {(centre: Vector2, time: number) => boolean} */
const isClear = (centre, time) =>
  SWINGS.every((swing) => {
    const { x, y } = centre.clone().rotateAround(swing.pivot, -tiltOf(swing, time)).sub(swing.pivot);
    return Math.hypot(Math.max(Math.abs(x) - FLAT, 0), y + DROP) > BOARD.radius + BALL;
  });

/** @type {(time: number) => { centre: Vector2, roll: number }} */
function ballAt(time) {
  const { index, along } = rideAt(time);
  const swing = SWINGS[index];
  const centre = new Vector2(along, -SEAT).add(swing.pivot).rotateAround(swing.pivot, tiltOf(swing, time));
  // Lowered until it touches, which also takes it round the boards' ends.
  for (centre.y += BALL; isClear(centre, time);) centre.y -= 1e-4;
  return { centre, roll: -radToDeg((2 * REACH * index + along) / BALL) };
}

const start = ballAt(0);
const keys = Array.from({ length: Math.round(DURATION / KEY_STEP) + 1 }, (_, index) => {
  const time = index * KEY_STEP;
  const { centre, roll } = ballAt(time);
  return { time, position: [...centre.sub(start.centre), 0], rotation: [0, 0, roll - start.roll], easing: 'linear' };
});

/** @type {(radius: number, from: number[], to: number[]) => import('three').BufferGeometry} */
function rod(radius, from, to) {
  const step = new Vector3(...to).sub(new Vector3(...from));
  return new CylinderGeometry(radius, radius, step.length(), 12)
    .translate(0, step.length() / 2, 0)
    .applyQuaternion(new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), step.normalize()))
    .translate(from[0], from[1], from[2]);
}

const SIDES = [-1, 1];
const END = (SWINGS.length * SPACING) / 2 + 0.15;
const hangers = SIDES.flatMap((side) => [
  ...SIDES.map((end) => rod(0.022, [0, 0, 0.5 * side], [0.45 * end, -DROP, 0.5 * side])),
  rod(0.1, [0, 0, 0.45 * side], [0, 0, 0.55 * side]),
]);
const frame = [
  ...SWINGS.map(({ pivot }) => rod(0.05, [pivot.x, TOP, -0.6], [pivot.x, TOP, 0.6])),
  rod(0.085, [-END, TOP, 0], [END, TOP, 0]),
  ...SIDES.flatMap((end) => [
    new SphereGeometry(0.15, 16, 8).translate(END * end, TOP, 0),
    ...SIDES.map((side) => rod(0.07, [END * end, TOP, 0], [(END + 0.3) * end, -0.05, 1.3 * side])),
  ]),
];

/** @type {(u: number, v: number) => number[]} */
function beachBallAt(u, v) {
  const panel = smoothstep(Math.sin(8 * Math.PI * u), -0.08, 0.08) * (1 - smoothstep(Math.abs(v - 0.5), 0.42, 0.43));
  return [0.9, 0.1, 0.16].map((red) => lerp(1, red, panel));
}

export const files = {
  'hangers.obj': toObj(hangers),
  'frame.obj': toObj(frame),
  'ball.png': paint(256, beachBallAt),
  // These two are grey, so that they take any colour.
  'grain.png': paint(128, (u, v) => [0.93 + 0.07 * Math.sin(18 * Math.PI * v + 9 * noise(u, v, 3))], 85),
  'tile.png': paint(128, (u, v) => [
    lerp(1, 0.86, smoothstep(Math.max(Math.abs(u - 0.5), Math.abs(v - 0.5)), 0.48, 0.495)),
  ]),
};

const GROUP = { type: 'group' };
const STEEL = { color: '#6d7890', specular: 0.35, shininess: 40 };

const swings = SWINGS.flatMap(({ color, pivot, phase }, index) => {
  const id = `swing-${index + 1}`;
  const position = [...pivot, 0];
  const motions = [{ type: 'swing', pivot: position, angle: ANGLE, period: PERIOD, phase }];
  const material = { color, specular: 0.2, colorMap: { src: 'grain.png' } };
  return [
    { id, name: `Swing ${index + 1}`, parent: 'swings', geometry: GROUP, position, motions },
    { name: `Board ${index + 1}`, parent: id, geometry: BOARD, position: [0, -DROP, 0], material },
    { name: `Hangers ${index + 1}`, parent: id, geometry: { type: 'model', src: 'hangers.obj' }, material: STEEL },
  ];
});

export const scene = {
  name: 'Ball on swings',
  duration: DURATION,
  camera: { position: [-6.6, 6.6, 13.2], target: [-0.6, 1.45, 0], fov: 35 },
  background: '#dde3e8',
  toneMapping: 'neutral',
  ambient: { color: '#f0f2ff', intensity: 0.14 },
  objects: [
    {
      id: 'path',
      name: 'Path of the ball',
      geometry: GROUP,
      position: [...start.centre, 0],
      motions: [{ type: 'keyframes', keys }],
    },
    {
      name: 'Ball',
      parent: 'path',
      geometry: { type: 'sphere', radius: BALL },
      rotation: [62, 0, 20],
      material: { color: '#ffffff', specular: 0.6, shininess: 70, colorMap: { src: 'ball.png' } },
    },
    {
      name: 'Floor',
      geometry: { type: 'plane', size: [33, 27], fade: 0.65 },
      castShadow: false,
      material: { color: '#ecebe6', colorMap: { src: 'tile.png', repeat: [22, 18] } },
    },
    { name: 'Frame', geometry: { type: 'model', src: 'frame.obj' }, material: STEEL },
    { id: 'swings', name: 'Swings', geometry: GROUP },
    ...swings,
  ],
  // Together they are nearly white, so each shadow takes the colour of the other two.
  lights: [
    { name: 'Warm light', position: [-4, 8, 4.5], color: '#ffe8a8', intensity: 0.6, angularDiameter: 2.5 },
    { name: 'Cool light', position: [3.5, 8, -3], color: '#8cdcff', intensity: 0.45, angularDiameter: 3 },
    { name: 'Rose light', position: [2.5, 7, 7], color: '#ffb8dc', intensity: 0.3, angularDiameter: 2 },
  ].map((light) => ({ type: 'directional', ...light })),
};
