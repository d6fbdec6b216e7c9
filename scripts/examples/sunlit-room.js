// A room that is lit through one window. All but the patch of sun is bounced light, which the rug and a wall tint.
const [WIDTH, HEIGHT, DEPTH, WALL] = [5, 2.7, 5.6, 0.15];
const [LEFT, RIGHT, BACK, FRONT] = [-WIDTH / 2, WIDTH / 2, -2.2, DEPTH - 2.2];
const WINDOW = { sill: 0.7, head: 2.35, from: -1.5, to: 0.9 };
const [PLASTER, OAK, WALNUT, TEAL, RED] = ['#efeae0', '#dcc6a4', '#7a5236', '#3f9c9a', '#d8452e'];

/** @typedef {(name: string, parent: string, color: string, low: number[], high: number[]) => { geometry: object }} Block */

/** A box from corner to corner. @type {Block} */
const block = (name, parent, color, low, high) => ({
  name,
  parent,
  geometry: { type: 'box', size: low.map((from, axis) => high[axis] - from) },
  position: low.map((from, axis) => (from + high[axis]) / 2),
  material: { color },
});

/** @type {Block} */
function cushion(...place) {
  const box = block(...place);
  return { ...box, geometry: { ...box.geometry, type: 'rounded-box', radius: 0.06 } };
}

/** @type {(name: string, color: string, radius: number, from: number, to: number) => object} */
const disc = (name, color, radius, from, to) => ({
  name,
  parent: 'table',
  geometry: { type: 'cylinder', radius, height: to - from },
  position: [0, (from + to) / 2, 0],
  material: { color },
});

/** @type {(id: string, name: string, position?: number[]) => object} */
const group = (id, name, position) => ({ id, name, geometry: { type: 'group' }, position });

/** @type {(name: string, low: number[], high: number[]) => object} */
const outerWall = (name, [y, z], [top, end]) => block(name, 'room', PLASTER, [LEFT - WALL, y, z], [LEFT, top, end]);

/** @type {(name: string, low: number[], high: number[]) => object} */
const bar = (name, [y, z], [top, end]) => block(name, 'room', '#ffffff', [LEFT - 0.1, y, z], [LEFT - 0.05, top, end]);

const { sill, head, from, to } = WINDOW;

const room = [
  group('room', 'Room'),
  block('Floor', 'room', OAK, [LEFT - WALL, -WALL, BACK - WALL], [RIGHT + WALL, 0, FRONT + WALL]),
  block('Ceiling', 'room', PLASTER, [LEFT - WALL, HEIGHT, BACK - WALL], [RIGHT + WALL, HEIGHT + WALL, FRONT + WALL]),
  block('Back wall', 'room', PLASTER, [LEFT - WALL, 0, BACK - WALL], [RIGHT + WALL, HEIGHT, BACK]),
  block('Teal wall', 'room', TEAL, [RIGHT, 0, BACK], [RIGHT + WALL, HEIGHT, FRONT + WALL]),
  outerWall('Under the window', [0, from], [sill, to]),
  outerWall('Over the window', [head, from], [HEIGHT, to]),
  outerWall('Far pier', [0, BACK], [HEIGHT, from]),
  outerWall('Near pier', [0, to], [HEIGHT, FRONT + WALL]),
  ...[1, 2].map((count) => {
    const z = from + (count * (to - from)) / 3;
    return bar(`Mullion ${count}`, [sill, z - 0.04], [head, z + 0.04]);
  }),
  block('Rug', 'room', RED, [-1.4, 0, -0.6], [0.3, 0.02, 0.9]),
  block('Picture', 'room', '#27466f', [0.1, 1.3, BACK], [1.3, 2.1, BACK + 0.04]),
];

const sofa = [
  group('sofa', 'Sofa', [0.7, 0, BACK + 0.08]),
  block('Plinth', 'sofa', WALNUT, [-0.95, 0, 0.06], [0.95, 0.14, 0.78]),
  cushion('Seat', 'sofa', '#e6dcc8', [-0.9, 0.14, 0.1], [0.9, 0.46, 0.88]),
  cushion('Back', 'sofa', '#e6dcc8', [-0.9, 0.14, 0], [0.9, 0.9, 0.24]),
  cushion('Left arm', 'sofa', '#e6dcc8', [-1.08, 0.14, 0], [-0.86, 0.64, 0.88]),
  cushion('Right arm', 'sofa', '#e6dcc8', [0.86, 0.14, 0], [1.08, 0.64, 0.88]),
  cushion('Cushion', 'sofa', '#e8ac2e', [0.35, 0.45, 0.23], [0.8, 0.84, 0.38]),
];

const table = [
  group('table', 'Table', [-0.55, 0.02, 0.15]),
  disc('Foot', WALNUT, 0.2, 0, 0.04),
  disc('Stem', WALNUT, 0.05, 0.04, 0.46),
  disc('Top', '#f4f1ea', 0.42, 0.46, 0.5),
  disc('Vase', '#27466f', 0.07, 0.5, 0.76),
];

export const files = {};
export const isBaked = true;

export const scene = {
  name: 'Sunlit room',
  duration: 12,
  camera: { position: [0.6, 1.6, 4.2], target: [-0.2, 0.6, -1], fov: 48 },
  background: '#bcd7f5',
  toneMapping: 'neutral',
  ambient: { color: '#a9c6ff', intensity: 0.1 },
  objects: [
    ...room,
    ...sofa,
    ...table,
    {
      name: 'Rolling ball',
      geometry: { type: 'sphere', radius: 0.15 },
      position: [-0.55, 0.17, 0.65],
      material: { color: '#f4f1ea', specular: 0.4 },
      motions: [{ type: 'orbit', center: [-0.55, 0.17, 0.15], period: 12 }],
    },
  ],
  lights: [
    { name: 'Sun', type: 'directional', position: [-8, 4, 0.6], color: '#fff4e2', intensity: 5, angularDiameter: 1.5 },
  ],
  shadows: { algorithm: 'baked', bounces: 4, texelDensity: 24, passes: 6 },
};
