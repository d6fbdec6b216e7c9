import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { enableShadows } from 'shadowlab';
import { restoreScene } from './restore.js';

const gltf = await new GLTFLoader().loadAsync('scene.glb');
const settings = gltf.scene.userData;
const scene = await restoreScene(gltf.scene);
const [camera] = gltf.cameras;
document.title = settings.name;

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.toneMapping = settings.toneMapping;
renderer.toneMappingExposure = settings.toneMappingExposure;
const shadows = enableShadows(renderer, settings.shadows);
document.body.append(renderer.domElement);

const mixer = new THREE.AnimationMixer(gltf.scene);
for (const clip of gltf.animations) mixer.clipAction(clip).play();

// A still scene is drawn only when the view changes, and while its shadows converge.
let hasChanged = true;

const controls = new OrbitControls(camera, renderer.domElement);
controls.target.fromArray(camera.userData.target);
controls.update();
controls.addEventListener('change', () => (hasChanged = true));

function resize() {
  const aspect = innerWidth / innerHeight;
  if (camera.isPerspectiveCamera) camera.aspect = aspect;
  else [camera.left, camera.right] = [-camera.top * aspect, camera.top * aspect];
  camera.updateProjectionMatrix();
  renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
  renderer.setSize(innerWidth, innerHeight);
  hasChanged = true;
}
addEventListener('resize', resize);
resize();

let start;
renderer.setAnimationLoop((now) => {
  if (!hasChanged && gltf.animations.length === 0 && shadows.progress === 1) return;
  hasChanged = false;
  start ??= now;
  mixer.setTime((now - start) / 1000);
  renderer.render(scene, camera);
});
