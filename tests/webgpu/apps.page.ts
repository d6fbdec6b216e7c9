import { WebGLRenderer } from 'three';
import { lights, pass, positionLocal, uniform, vec3 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { enableShadows as enableOnWebGL } from '../../materials/index.ts';
import { enableShadows } from '../../materials/webgpu/index.ts';
import { caster, createScene, dataTexture, differences, messageOf, redAt } from '../library/app.ts';
import { shadowsIn, slab, slanted } from '../library/app.ts';
import { createApp, picture, withShadows, type Backend } from './app.ts';

const unlit = (parameters = {}) => new THREE.MeshBasicNodeMaterial(parameters);

/** Each would cast at z = 0 if it were drawn plainly. `move` takes its shadow from z = -2 to z = 2. */
const CASTERS: Record<string, () => [mesh: THREE.Mesh, move: () => void]> = {
  positionNode() {
    const z = uniform(-2);
    const mesh = new THREE.Mesh(slab(), unlit({ positionNode: positionLocal.add(vec3(0, 0, z)) }));
    mesh.geometry.boundingBox = new THREE.Box3(new THREE.Vector3(-1, -1, -3), new THREE.Vector3(1, 1, 3));
    return [mesh, () => (z.value = 2)];
  },
  instanced() {
    const mesh = new THREE.InstancedMesh(slab(), unlit(), 1);
    mesh.setMatrixAt(0, new THREE.Matrix4().makeTranslation(0, 0, -2));
    function move() {
      mesh.setMatrixAt(0, new THREE.Matrix4().makeTranslation(0, 0, 2));
      mesh.instanceMatrix.needsUpdate = true;
    }
    return [mesh, move];
  },
  morphed() {
    const geometry = slab();
    geometry.morphAttributes.position = [-2, 2].map((z) => slab().translate(0, 0, z).attributes.position);
    const mesh = new THREE.Mesh(geometry, unlit());
    mesh.morphTargetInfluences![0] = 1;
    return [mesh, () => mesh.morphTargetInfluences!.reverse()];
  },
  skinned() {
    const geometry = slab();
    const weights = Float32Array.from({ length: 4 * geometry.attributes.position.count }, (_, i) => +(i % 4 === 0));
    geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(weights.length, 4));
    geometry.setAttribute('skinWeight', new THREE.BufferAttribute(weights, 4));
    const bone = new THREE.Bone();
    const mesh = new THREE.SkinnedMesh(geometry, unlit()).add(bone);
    mesh.bind(new THREE.Skeleton([bone]));
    bone.position.z = -2;
    return [mesh, () => (bone.position.z = 2)];
  },
  'cut out'() {
    const alphaMap = dataTexture(0, 0, 255);
    const geometry = new THREE.PlaneGeometry(6, 1.5).rotateX(-Math.PI / 2).rotateY(Math.PI / 2);
    function move() {
      alphaMap.image.data!.reverse();
      alphaMap.needsUpdate = true;
    }
    return [new THREE.Mesh(geometry, unlit({ alphaMap, alphaTest: 0.5 })), move];
  },
};

export const casters = (backend: Backend) =>
  withShadows(backend, async ({ scene, block, look }) => {
    const seen: Record<string, string> = {};
    block.removeFromParent();
    for (const [name, create] of Object.entries(CASTERS)) {
      const [mesh, move] = create();
      scene.add(caster(mesh));
      const before = await look();
      move();
      seen[name] = `${before} ${await look()}`;
      mesh.removeFromParent();
    }
    return seen;
  });

export const receivers = (backend: Backend) =>
  withShadows(backend, async ({ floor, light, look, draw }) => {
    const seen: Record<string, unknown> = {};
    // three's own map would miss the caster.
    light.shadow.camera.far = 1;
    const materials = {
      toon: new THREE.MeshToonMaterial(),
      node: new THREE.MeshPhongNodeMaterial({ colorNode: vec3(1, 0.5, 0.5) }),
      lightsNode: Object.assign(new THREE.MeshLambertNodeMaterial(), { lightsNode: lights([light]) }),
      receivedShadowNode: Object.assign(new THREE.MeshLambertNodeMaterial(), {
        receivedShadowNode: (shadow: THREE.Node<'vec3'>) => shadow.max(0.5),
      }),
    };
    for (const [name, material] of Object.entries(materials)) {
      floor.material = material;
      seen[name] = await look();
    }
    floor.material = new THREE.ShadowMaterial({ color: 'red' });
    const pixels = await draw();
    return { ...seen, catcher: [-2, 0, 2].map((z) => redAt(pixels, 2, z)) };
  });

export const underSky = (backend: Backend) =>
  withShadows(backend, async ({ scene, light, block, floor, look, shadows }) => {
    shadows.set({ environment: true });
    light.removeFromParent();
    block.position.set(2, 0.1, 0);
    Object.assign(block.material, { colorWrite: false, depthWrite: false });
    scene.environment = Object.assign(dataTexture(255, 255), { mapping: THREE.EquirectangularReflectionMapping });
    // The same light, without the seconds that blurring a texture takes in software.
    scene.environmentNode = vec3(1);
    floor.material = new THREE.MeshStandardMaterial();
    const lit = await look();
    floor.material = new THREE.MeshStandardNodeMaterial({ envNode: vec3(0.5) });
    const ownEnvironment = await look();
    floor.material = new THREE.ShadowMaterial();
    scene.background = new THREE.Color('white');
    return { lit, ownEnvironment, catcher: await look() };
  });

export const changes = (backend: Backend) =>
  withShadows(backend, async ({ scene, light, floor, look, shadows }) => {
    const seen: Record<string, string> = { first: await look() };
    shadows.set({ mapSize: 64 });
    seen.resized = await look();
    const other = createScene();
    other.block.position.z = 2;
    seen.scenes = `${await look(other.scene)} ${await look()}`;
    light.shadow.intensity = 0.5;
    seen.intensity = await look();
    light.shadow.intensity = 1;
    const spot = slanted(new THREE.SpotLight('white', 2), -20, 20);
    scene.add(spot);
    seen.added = await look();
    light.removeFromParent();
    seen.removed = await look();
    floor.receiveShadow = false;
    seen.notReceiving = await look();
    return seen;
  });

export const postProcessed = (backend: Backend) =>
  withShadows(backend, async ({ renderer, scene, camera, block }) => {
    renderer.setSize(64, 64);
    const effects = new THREE.RenderPipeline(renderer, pass(scene, camera, { samples: 4 }).mul(0.5));
    effects.outputColorTransform = false;
    const look = async () => shadowsIn(await picture(renderer, () => effects.render()));
    const before = await look();
    block.position.z = 2;
    return [before, await look()];
  });

/** How many bytes differ from three's own shadows, with the library on and after it. */
export async function disposed(backend: Backend) {
  const { renderer, light, draw } = await createApp(backend);
  renderer.shadowMap.enabled = true;
  light.shadow.mapSize.setScalar(128);
  const before = await draw();
  const { textures } = renderer.info.memory;
  const shadows = enableShadows(renderer, { mapSize: 128 });
  const during = differences(before, await draw());
  shadows.dispose();
  const after = differences(before, await draw());
  renderer.shadowMap.enabled = false;
  const leftOver = renderer.info.memory.textures - textures;
  return { three: shadowsIn(before), during, after, leftOver, hasOwnRender: Object.hasOwn(renderer, 'render') };
}

/** Enables the shadows before `init()`, compiles ahead, and lets `progressive` run by itself. */
export async function startEarly() {
  const { scene, camera } = createScene();
  const renderer = new THREE.WebGPURenderer();
  const shadows = enableShadows(renderer, { algorithm: 'hard', mapSize: 64 });
  await renderer.compileAsync(scene, camera);
  const draw = () => renderer.render(scene, camera);
  const first = shadowsIn(await picture(renderer, draw));
  shadows.set({ algorithm: 'progressive' });
  let frames = 0;
  for (; shadows.progress < 1 && frames < 256; frames++) draw();
  const last = shadowsIn(await picture(renderer, draw));
  shadows.dispose();
  return { first, frames, last };
}

export const errors = () =>
  withShadows('webgpu', async ({ renderer, shadows }) => ({
    onWebGL: messageOf(() => enableShadows(new WebGLRenderer() as never)),
    onWebGPU: messageOf(() => enableOnWebGL(renderer as never)),
    twice: messageOf(() => enableShadows(renderer)),
    option: messageOf(() => shadows.set({ mapSize: 1 })),
  }));
