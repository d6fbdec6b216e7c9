import { attribute, Discard, Fn, positionLocal, texture, time, uniform, uv, vec3, vec4 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { enableShadows } from '../../materials/webgpu/index.ts';
import { caster, createScene, dataTexture, redAt, shadowsIn, slab } from '../library/app.ts';
import { picture, withShadows, type Backend } from './app.ts';

const unlit = (parameters = {}) => new THREE.MeshBasicNodeMaterial(parameters);
const strip = () => new THREE.PlaneGeometry(1.5, 6).rotateX(-Math.PI / 2);
const at = (z: number) => new THREE.Matrix4().makeTranslation(0, 0, z);

function withUniform(geometry: THREE.BufferGeometry, nodes: (z: THREE.Node<'float'>) => object): Case {
  const z = uniform(-2);
  return [new THREE.Mesh(geometry, unlit(nodes(z))), () => (z.value = 2)];
}

type Case = [object: THREE.Object3D, move: () => void];

/** `move` takes each one's shadow from z = -2 to z = 2. None states its bounds. */
const CASTERS: Record<string, () => Case> = {
  castShadowPositionNode: () =>
    withUniform(slab(), (z) => ({ castShadowPositionNode: positionLocal.add(vec3(0, 0, z)) })),
  'position in an Fn': () =>
    withUniform(slab(), (z) => ({
      positionNode: Fn(() => {
        const position = positionLocal.toVar();
        position.z.addAssign(z);
        return position;
      })(),
    })),
  'position from an attribute'() {
    const geometry = slab();
    const shift = new THREE.BufferAttribute(new Float32Array(geometry.attributes.position.count).fill(-2), 1);
    const positionNode = positionLocal.add(vec3(0, 0, attribute<'float'>('shift', 'float')));
    const mesh = new THREE.Mesh(geometry.setAttribute('shift', shift), unlit({ positionNode }));
    return [mesh, () => Object.assign(shift, { array: shift.array.fill(2), needsUpdate: true })];
  },
  maskNode: () => withUniform(strip(), (z) => ({ maskNode: positionLocal.z.sub(z).abs().lessThan(0.7) })),
  'discard in a colour': () =>
    withUniform(strip(), (z) => ({
      colorNode: Fn(() => {
        Discard(positionLocal.z.sub(z).abs().greaterThan(0.7));
        return vec4(1);
      })(),
    })),
  opacityNode() {
    const map = dataTexture(0, 0, 255);
    const mesh = new THREE.Mesh(strip(), unlit({ opacityNode: texture(map, uv().yx).r, alphaTest: 0.5 }));
    return [mesh, () => Object.assign(map, { needsUpdate: map.image.data!.reverse() && true })];
  },
  batched() {
    const mesh = new THREE.BatchedMesh(1, 24, 36, unlit());
    mesh.setMatrixAt(mesh.addInstance(mesh.addGeometry(slab())), at(-2));
    return [mesh, () => mesh.setMatrixAt(0, at(2))];
  },
  clipped() {
    const plane = new THREE.Plane(new THREE.Vector3(0, 0, -1), -1);
    const group = Object.assign(new THREE.ClippingGroup(), { clippingPlanes: [plane], clipShadows: true });
    return [group.add(new THREE.Mesh(strip(), unlit())), () => plane.normal.negate()];
  },
  'one side'() {
    const material = unlit({ shadowSide: THREE.FrontSide });
    const face = () => new THREE.PlaneGeometry(1.5, 1.5);
    const up = new THREE.Mesh(
      face()
        .rotateX(-Math.PI / 2)
        .translate(0, 0, -2),
      material,
    );
    const down = new THREE.Mesh(
      face()
        .rotateX(Math.PI / 2)
        .translate(0, 0, 2),
      material,
    );
    return [new THREE.Group().add(up, down), () => (material.shadowSide = THREE.BackSide)];
  },
  'many of two geometries'() {
    const material = unlit();
    const halves = [-0.4, 0.4].map((z) => new THREE.BoxGeometry(0.1, 0.05, 1).translate(0, 0, z));
    const group = new THREE.Group().translateZ(-2);
    for (let i = 0; i < 40; i++) group.add(new THREE.Mesh(halves[i % 2], material).translateX(i / 26 - 0.75));
    return [new THREE.Group().add(group), () => group.translateZ(4)];
  },
};

export const casters = (backend: Backend) =>
  withShadows(backend, async ({ scene, block, look }) => {
    const seen: Record<string, string> = {};
    block.removeFromParent();
    for (const [name, create] of Object.entries(CASTERS)) {
      const [object, move] = create();
      scene.add(caster(object));
      object.traverse((part) => (part.castShadow = true));
      const before = await look();
      move();
      seen[name] = `${before} ${await look()}`;
      object.removeFromParent();
    }
    return seen;
  });

/** After each change: the shadows, and which casters were drawn into the map. */
export const caching = (backend: Backend) =>
  withShadows(backend, async ({ scene, block, look }) => {
    const drawn = new Set<string>();
    const lift = uniform(0);
    const bent = unlit({ positionNode: Fn(() => positionLocal.add(vec3(0, lift, 0)))() });
    const small = new THREE.Mesh(slab(0.1), bent);
    // These hold the crop still.
    const corners = [-3, 3].flatMap((x) => [-3, 3].map((z) => caster(new THREE.Mesh(slab(0.1), unlit()), x, z)));
    const mover = caster(new THREE.Mesh(slab(), unlit()), 0, -2);
    scene.add(caster(small, -2), mover, ...corners);
    for (const [name, mesh] of Object.entries({ block, small, mover })) mesh.onBeforeShadow = () => drawn.add(name);
    async function after(change: () => unknown) {
      change();
      drawn.clear();
      return [await look(), ...[...drawn].sort()].join(' ');
    }
    await look();
    const still = await after(() => {});
    await after(() => (mover.position.z = -1.9));
    const moved = await after(() => (mover.position.z = 2));
    bent.positionNode = positionLocal.add(vec3(0, time.sin().mul(0.01), 0));
    await look();
    return { still, moved, timed: await after(() => {}) };
  });

/** `progress` after `converge` and a frame, over a floor whose colour moves with the time. */
export const convergedOverMovingColour = (backend: Backend) =>
  withShadows(
    backend,
    async ({ scene, camera, floor, renderer, shadows }) => {
      floor.material = new THREE.MeshLambertNodeMaterial({ colorNode: Fn(() => vec3(1))().mul(time.fract()) });
      await picture(renderer, () => {
        shadows.converge(scene, camera);
        renderer.render(scene, camera);
      });
      return shadows.progress;
    },
    { algorithm: 'progressive', mapSize: 16 },
  );

export const tint = (backend: Backend) =>
  withShadows(
    backend,
    async ({ block, draw }) => {
      block.material = new THREE.MeshBasicMaterial({ color: 'red', transparent: true, opacity: 0.5 });
      const pixels = await draw();
      // The next channel is green.
      return [pixels, pixels.subarray(1)].map((channel) => redAt(channel, 2) / redAt(channel, 2, 3));
    },
    { translucency: true },
  );

/** Whether the floor is shaded either side of a slab, under a cube map that is bright towards -x and up. */
export const skyFromTheGpu = (backend: Backend) =>
  withShadows(
    backend,
    async ({ scene, light, floor, renderer, draw, shadows }) => {
      const sun = new THREE.Mesh(new THREE.SphereGeometry(1), unlit({ color: new THREE.Color(40, 40, 40) }));
      sun.position.set(-5, 5, 0);
      const cube = new THREE.CubeRenderTarget(16, { type: THREE.HalfFloatType });
      new THREE.CubeCamera(1, 20, cube).update(renderer, new THREE.Scene().add(sun));
      light.removeFromParent();
      floor.material = new THREE.ShadowMaterial({ color: 'red' });
      scene.environment = cube.texture;
      await draw();
      while (shadows.progress < 1) await new Promise(requestAnimationFrame);
      const pixels = await draw();
      return [-2, 2].map((x) => redAt(pixels, x) > 128);
    },
    { environment: true },
  );

/** The floor casts too, so a depth test that ran the wrong way would keep it. */
export async function withDepthOption(backend: Backend, option: string) {
  const renderer = new THREE.WebGPURenderer({ [option]: true, forceWebGL: backend === 'fallback' });
  const { scene, camera, block } = createScene();
  const shadows = enableShadows(renderer, { algorithm: 'hard', mapSize: 64 });
  await renderer.init();
  const spot = Object.assign(new THREE.SpotLight('white', 2), { castShadow: true, decay: 0 });
  spot.position.set(-20, 20, 0);
  scene.children.at(-1)!.removeFromParent();
  scene.children[0].castShadow = true;
  block.position.z = -2;
  const pixels = await picture(renderer, () => renderer.render(scene.add(spot), camera));
  shadows.dispose();
  renderer.dispose();
  return shadowsIn(pixels);
}
