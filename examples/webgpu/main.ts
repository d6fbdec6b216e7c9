import { enableShadows, type Shadows } from 'shadowlab/webgpu';
import { color, mix, positionLocal, uniform, uv, vec3 } from 'three/tsl';
import * as THREE from 'three/webgpu';
import { addSlider, addSwitch } from '../shared/controls.ts';
import { showView } from '../shared/view.ts';

// Where the browser has no WebGPU, this renderer falls back to WebGL 2, and the shadows with it.
const renderer = await new THREE.WebGPURenderer({ antialias: true }).init();
renderer.toneMapping = THREE.NeutralToneMapping;
document.querySelector('output')!.value = `Drawn with ${'isWebGPUBackend' in renderer.backend ? 'WebGPU' : 'WebGL 2'}.`;

const scene = new THREE.Scene();
scene.background = new THREE.Color('#dccdb6');
scene.fog = new THREE.Fog(scene.background, 25, 60);
const camera = new THREE.PerspectiveCamera(32, 1, 0.1, 150);
camera.position.set(-4.5, 7, 8);

const sand = new THREE.MeshStandardNodeMaterial({ color: '#e8d9c0' });
const ground = new THREE.Mesh(new THREE.CircleGeometry(100).rotateX(-Math.PI / 2), sand);
ground.receiveShadow = true;

// The blades bend in their vertex shader, and their shadows follow.
const bend = uniform(0);
const paint = new THREE.MeshStandardNodeMaterial({ roughness: 0.5 });
paint.colorNode = mix(color('#5a4fcf'), color('#ff8a6b'), uv().y);
paint.positionNode = positionLocal.add(vec3(positionLocal.y.mul(positionLocal.y).mul(bend), 0, 0));
const shape = new THREE.BoxGeometry(0.1, 2.6, 0.6, 1, 16).translate(0, 1.3, 0);
for (let i = 0; i < 5; i++) {
  const blade = new THREE.Mesh(shape, paint);
  blade.position.set(-2, 0, 2 - i);
  blade.castShadow = blade.receiveShadow = true;
  scene.add(blade);
}

const sun = new THREE.DirectionalLight('#fff1dd', 3.2);
sun.position.set(-8, 6, 1);
sun.castShadow = true;
sun.userData.angularDiameter = 6; // In degrees: a hazy sun.
scene.add(ground, sun, new THREE.HemisphereLight('#bcd0ff', '#e6d8c4', 1.1));

// What three's shadows need. Shadowlab needs none of it.
renderer.shadowMap.enabled = true;
Object.assign(sun.shadow.camera, { left: -4, right: 4, bottom: -4, top: 4, near: 4, far: 18 });
sun.shadow.mapSize.setScalar(2048);
sun.shadow.radius = 5;

const redraw = showView(renderer, scene, camera, new THREE.Vector3(-0.5, 0.8, 0.3));

let shadows: Shadows | undefined;
addSwitch((useShadowlab) => {
  shadows?.dispose();
  shadows = useShadowlab ? enableShadows(renderer, { filterSamples: 64 }) : undefined;
  redraw();
});

addSlider('Bend', { min: -0.2, max: 0.2, value: 0.08 }, (value) => {
  bend.value = value;
  redraw();
});
