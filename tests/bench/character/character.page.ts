import * as THREE from 'three';
import { GLTFExporter } from 'three/addons/exporters/GLTFExporter.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { StillRenderer } from '../../../src/headless/still-renderer.tsx';
import { createScene } from '../../../src/scene/schema.ts';
import { AssetStore } from '../../../src/storage/assets.ts';

const [WIDTH, HEIGHT] = [96, 60];
const CAMERA = { position: [0, 3, 9], target: [0, 2, 0] } as const;
const LAMP = [-4, 8, 4] as const;

/** A column that sways on its joints, and swells by a morph target. */
function makeGlb(vertices: number, jointCount: number) {
  const side = Math.round(Math.sqrt(vertices)) - 1;
  const geometry = new THREE.CylinderGeometry(0.4, 0.4, 4, side, side, true).translate(0, 2, 0).deleteAttribute('uv');
  const { position } = geometry.attributes;
  const along = Array.from(
    { length: position.count },
    (_, vertex) => (position.getY(vertex) / 4.01) * (jointCount - 1),
  );
  const joints = along.flatMap((at) => [Math.floor(at), Math.floor(at) + 1, 0, 0].map((joint) => Math.max(joint, 0)));
  const weights = along.flatMap((at) => [1 - Math.abs(at % 1), Math.abs(at % 1), 0, 0]);
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(joints, 4));
  geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4));
  geometry.morphAttributes.position = [geometry.clone().scale(1.3, 1, 1.3).attributes.position];
  const mesh = Object.assign(new THREE.SkinnedMesh(geometry, new THREE.MeshStandardMaterial()), { name: 'column' });
  const bones = Array.from({ length: jointCount }, (_, at) => Object.assign(new THREE.Bone(), { name: `joint${at}` }));
  bones.forEach((bone, at) => (bones[at - 1] ?? mesh).add(bone.translateY(at && 4 / (jointCount - 1))));
  mesh.updateMatrixWorld();
  mesh.bind(new THREE.Skeleton(bones));
  const sway = [0, 0, 0, 1, 0, 0, Math.sin(0.01), Math.cos(0.01), 0, 0, 0, 1];
  const tracks = [
    ...bones.map(({ name }) => new THREE.QuaternionKeyframeTrack(`${name}.quaternion`, [0, 1, 2], sway)),
    new THREE.NumberKeyframeTrack('column.morphTargetInfluences', [0, 1, 2], [0, 1, 0]),
  ];
  const animations = [new THREE.AnimationClip('Sway', 2, tracks)];
  return new GLTFExporter().parseAsync(mesh, { binary: true, animations }) as Promise<ArrayBuffer>;
}

async function inEditor(glb: ArrayBuffer) {
  const assets = new AssetStore();
  const src = await assets.addModel({ name: 'column.glb', blob: new Blob([glb]) });
  const document = createScene({
    camera: CAMERA,
    objects: [{ castShadow: false }, { geometry: { type: 'model', src }, clip: { name: 'Sway' } }],
    lights: [{ type: 'spot', position: LAMP }],
  });
  const still = { width: WIDTH, height: HEIGHT, view: 'lit', time: 0, onWarning: console.error } as const;
  const stage = await new StillRenderer().mount(document, assets, still);
  function draw(time: number) {
    stage.posers.pose(time, true);
    stage.rasterise({ view: 'lit' });
  }
  return { renderer: stage.renderer, draw };
}

async function inThree(glb: ArrayBuffer) {
  const { scene: model, animations } = await new GLTFLoader().parseAsync(glb, '');
  const renderer = new THREE.WebGLRenderer({ antialias: true });
  renderer.setSize(WIDTH, HEIGHT);
  renderer.shadowMap.enabled = true;
  const ground = new THREE.Mesh(new THREE.PlaneGeometry(14, 14).rotateX(-Math.PI / 2), new THREE.MeshPhongMaterial());
  const lamp = new THREE.SpotLight('white', 3, 0, 0.7, 0.3, 0);
  lamp.position.set(...LAMP);
  const scene = new THREE.Scene().add(model, lamp, ground);
  scene.traverse((node) => Object.assign(node, { castShadow: node !== ground, receiveShadow: true }));
  const camera = new THREE.PerspectiveCamera(40, WIDTH / HEIGHT);
  camera.position.set(...CAMERA.position);
  camera.lookAt(...CAMERA.target);
  const mixer = new THREE.AnimationMixer(model);
  mixer.clipAction(animations[0]).play();
  function draw(time: number) {
    mixer.setTime(time);
    renderer.render(scene, camera);
  }
  return { renderer, draw };
}

const character = {
  /** The script's milliseconds for each frame: three's, and the editor's. They take turns. */
  async timeFrames(vertices: number, joints: number, rounds: number) {
    const glb = await makeGlb(vertices, joints);
    const players = [await inThree(glb), await inEditor(glb)];
    const times = players.map((): number[] => []);
    const pictures = players.map(() => new Set<string>());
    for (let round = 0; round < rounds; round++) {
      players.forEach(({ renderer, draw }, at) => {
        const start = performance.now();
        draw(round / 10);
        times[at].push(performance.now() - start);
        // This also waits for the GPU.
        pictures[at].add(renderer.domElement.toDataURL());
      });
    }
    if (pictures.some(({ size }) => size < 2)) throw new Error('nothing moved');
    return times;
  },
};

export type Character = typeof character;
Object.assign(window, { bench: character });
