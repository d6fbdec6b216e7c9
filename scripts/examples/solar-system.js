// Not to scale: the moons are large and near, and stay in their planets' plane, so that every orbit has an eclipse.
import { BufferAttribute, Color, MathUtils, RingGeometry, SphereGeometry, TetrahedronGeometry, Vector3 } from 'three';
import { toObj } from './shared/obj.js';
import { hash, noise, paint } from './shared/paint.js';

const { lerp, smoothstep } = MathUtils;
const [SUN, SPACE, STARS] = [1.05, 42, 600];
const AMBIENT = 0.07;
const GROUP = { type: 'group' };

/** Every period divides the duration, so the loop has no jump. A moon's `eclipse` is the time of its first. */
const DURATION = 240;
const PLANETS = [
  { name: 'Mercury', distance: 2.15, radius: 0.17, year: 20, bearing: 345, color: '#b9aca0', map: 'rock.png' },
  { name: 'Venus', distance: 3, radius: 0.32, year: 40, bearing: 160, color: '#ffe2ad', map: 'rock.png' },
  {
    name: 'Earth',
    distance: 5,
    radius: 0.74,
    year: 80,
    bearing: 48,
    color: '#ffffff',
    map: 'earth.png',
    moons: [{ name: 'Moon', distance: 1.25, radius: 0.18, month: 10, eclipse: 0.1 }],
  },
  { name: 'Mars', distance: 6.9, radius: 0.38, year: 120, bearing: 148, color: '#f0794a', map: 'rock.png' },
  {
    name: 'Jupiter',
    distance: 10,
    radius: 1.45,
    year: 120,
    bearing: 112,
    color: '#ffe9d2',
    map: 'bands.png',
    moons: [
      { name: 'Io', distance: 1.95, radius: 0.2, month: 12, eclipse: 0.2, color: '#f5dc78' },
      { name: 'Europa', distance: 2.5, radius: 0.23, month: 20, eclipse: 3 },
    ],
  },
  {
    name: 'Saturn',
    distance: 15,
    radius: 1.1,
    year: 240,
    bearing: 80,
    color: '#fff0b8',
    map: 'bands.png',
    rings: true,
    moons: [{ name: 'Titan', distance: 2.7, radius: 0.2, month: 16, eclipse: 5, color: '#f0b868' }],
  },
];

/** @type {(u: number, v: number, cells: number) => number} */
const rough = (u, v, cells) => [1, 2, 4, 8].reduce((sum, finer) => sum + noise(u, v, cells * finer) / finer, 0);
/** @type {(from: number[], to: number[], share: number) => number[]} */
const mix = (from, to, share) => from.map((value, channel) => lerp(value, to[channel], share));

/** @type {(u: number, v: number) => number[]} */
function earthAt(u, v) {
  const height = rough(u, v, 6);
  const land = mix([0.3, 0.62, 0.28], [0.82, 0.72, 0.45], smoothstep(height, 0.15, 0.5));
  const surface = mix([0.14, 0.42, 0.82], land, smoothstep(height, 0.07, 0.1));
  const ice = smoothstep(Math.abs(v - 0.5) + 0.06 * height, 0.39, 0.41);
  return mix(surface, [1, 1, 1], Math.max(ice, 0.8 * smoothstep(rough(u, 2 * v, 7), 0.15, 0.55)));
}

/** @type {(u: number, v: number) => number[]} */
const bandsAt = (u, v) =>
  mix([0.76, 0.56, 0.42], [1, 0.98, 0.95], smoothstep(rough(0, v + 0.014 * rough(u, v, 12), 15), -0.45, 0.25));

function rings() {
  const bands = [
    [1.4, 1.62, '#9c8a6c'],
    [1.64, 1.98, '#f2dfb4'],
    [2.05, 2.3, '#cbb894'],
  ];
  return bands.map(([inner, outer, color]) => {
    const band = new RingGeometry(Number(inner), Number(outer), 72).rotateX(-Math.PI / 2);
    const colors = Array.from({ length: band.attributes.position.count }, () =>
      new Color(color).convertLinearToSRGB().toArray(),
    );
    return band.setAttribute('color', new BufferAttribute(new Float32Array(colors.flat()), 3));
  });
}

const stars = Array.from({ length: STARS }, (_, index) => {
  const place = new Vector3().setFromSphericalCoords(
    40,
    Math.acos(2 * hash(index, 1) - 1),
    2 * Math.PI * hash(index, 2),
  );
  return new TetrahedronGeometry(0.05 + 0.09 * hash(index, 3) ** 3).translate(place.x, place.y, place.z);
});

/** A sphere that faces inwards. Mirroring turns its triangles over. */
function hollow() {
  const shell = new SphereGeometry(1, 32, 16).scale(-1, 1, 1);
  return shell.setAttribute('normal', shell.clone().scale(-1, -1, -1).attributes.position);
}

export const files = {
  'space.obj': toObj([hollow()], { normalDecimals: 3 }),
  'sun.png': paint(128, (u, v) => mix([1, 0.92, 0.6], [1, 1, 1], 0.65 + 0.7 * rough(u, v, 14)), 85),
  'earth.png': paint(256, earthAt, 51),
  'bands.png': paint(256, bandsAt, 51),
  'rock.png': paint(128, (u, v) => [0.82 + 0.3 * rough(u, v, 6)], 51),
  'rings.obj': toObj(rings()),
  'stars.obj': toObj(stars),
};

/**
 * The fields of something that shines by itself, and has no part in shadows.
 * @type {(color: string, more?: object) => object}
 */
const luminous = (color, more) => ({
  castShadow: false,
  receiveShadow: false,
  material: { color, ambient: 1 / AMBIENT, diffuse: 0, ...more },
});
/** @type {(radius: number) => object} */
const sphere = (radius) => ({ type: 'sphere', radius });

/** @type {(planet: (typeof PLANETS)[number]) => object[]} */
function objectsOf({ name, distance, radius, year, bearing, color, map, moons = [], rings: hasRings }) {
  const body = { name, geometry: sphere(radius), material: { color, colorMap: { src: map } } };
  const day = { type: 'spin', period: 15 };
  const orbit = { type: 'orbit', period: year, phase: bearing, turns: false };
  const position = [distance, 0, 0];
  // At this scale a small planet would black out all those behind it.
  if (moons.length === 0) return [{ ...body, position, castShadow: false, motions: [day, orbit] }];
  const parent = name.toLowerCase();
  const ring = {
    name: 'Rings',
    parent,
    geometry: { type: 'model', src: 'rings.obj' },
    rotation: [20, 0, 20],
    material: { ambient: 5, diffuse: 2 },
  };
  return [
    { id: parent, name: `${name} system`, geometry: GROUP, position, motions: [orbit] },
    { ...body, parent, ...(hasRings ? { rotation: ring.rotation } : { motions: [day] }) },
    ...(hasRings ? [ring] : []),
    ...moons.map((moon) => ({
      name: moon.name,
      parent,
      geometry: sphere(moon.radius),
      // A little to the north, which is the side that the camera sees.
      position: [moon.distance, 0.2 * radius, 0],
      material: { color: moon.color ?? '#e4e2de', colorMap: { src: 'rock.png' } },
      motions: [
        {
          type: 'orbit',
          period: moon.month,
          phase: bearing + 180 + 360 * moon.eclipse * (1 / year - 1 / moon.month),
        },
      ],
    })),
  ];
}

export const scene = {
  name: 'Solar system',
  duration: DURATION,
  camera: { position: [0, 7.4, 15.2], target: [0, 1.3, 0], fov: 33 },
  background: '#05060f',
  toneMapping: 'neutral',
  ambient: { intensity: AMBIENT },
  objects: [
    {
      name: 'Sun',
      geometry: sphere(SUN),
      ...luminous('#ffeeb8', { ambient: 2.2 / AMBIENT, colorMap: { src: 'sun.png' } }),
      motions: [{ type: 'spin', period: 40 }],
    },
    ...PLANETS.flatMap(objectsOf),
    { name: 'Stars', geometry: { type: 'model', src: 'stars.obj' }, ...luminous('#cfd8f5') },
    { id: 'orbits', name: 'Orbits', geometry: GROUP },
    ...PLANETS.map(({ name, distance }) => ({
      name: `Orbit of ${name}`,
      parent: 'orbits',
      geometry: { type: 'torus', radius: distance, tube: 0.006 + 0.0008 * distance },
      ...luminous('#9db2f2', { opacity: 0.26 }),
    })),
    // A lamp at the centre of a hollow sphere has its highlight straight behind it, and as wide, from wherever it is
    // seen. That is the sun's glow.
    {
      name: 'Space',
      geometry: { type: 'model', src: 'space.obj' },
      ...luminous('#1c1004', {
        type: 'physical',
        metalness: 1,
        roughness: 0.085,
        emissive: '#1c1f2c',
        doubleSided: false,
      }),
      scale: [SPACE, SPACE, SPACE],
    },
  ],
  // Far smaller than the sun's globe, or no moon would have an umbra.
  lights: [
    {
      name: 'Sunlight',
      type: 'point',
      position: [0, 0, 0],
      target: [0, -1, 0],
      color: '#fff4e2',
      intensity: 1.6,
      range: 60,
      radius: 0.22,
    },
  ],
};
