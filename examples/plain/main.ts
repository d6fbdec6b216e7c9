import { enableShadows, type Shadows } from 'shadowlab';
import * as THREE from 'three';
import { addSlider, addSwitch } from '../shared/controls.ts';
import { showView } from '../shared/view.ts';

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.toneMapping = THREE.NeutralToneMapping;

const scene = new THREE.Scene();
scene.background = new THREE.Color('#8f96a6');
scene.fog = new THREE.Fog(scene.background, 25, 60);
const camera = new THREE.PerspectiveCamera(32, 1, 0.1, 150);
camera.position.set(1, 6.2, 9);

function add(geometry: THREE.BufferGeometry, color: string, x: number, y: number, z: number): void {
  const mesh = new THREE.Mesh(geometry, new THREE.MeshStandardMaterial({ color, roughness: 0.6 }));
  mesh.position.set(x, y, z);
  mesh.castShadow = mesh.receiveShadow = true;
  scene.add(mesh);
}
add(new THREE.CircleGeometry(100).rotateX(-Math.PI / 2), '#e6e2da', 0, 0, 0);
add(new THREE.BoxGeometry(0.8, 2.4, 0.8), '#e2704a', -2, 1.2, 1.2);
add(new THREE.TorusGeometry(0.8, 0.14, 24, 72).rotateY(1), '#2f8f9d', -0.9, 0.94, -0.8);
add(new THREE.SphereGeometry(0.45, 48, 24), '#f2b84b', 1.4, 0.45, 2.3);
for (let i = 0; i < 4; i++)
  add(new THREE.CylinderGeometry(0.07, 0.07, 2), '#f5f2ec', 0.5 + i * 0.25, 1, -1.7 - i * 0.4);

const light = new THREE.SpotLight('#fff1dd', 640, 0, 0.7, 0.8);
light.position.set(-10, 8, 2.5);
light.castShadow = true;
scene.add(light, new THREE.HemisphereLight('#bcd0ff', '#e6d8c4', 1.3));

// What three's shadows need. Shadowlab needs none of it.
renderer.shadowMap.enabled = true;
light.shadow.mapSize.setScalar(2048);
light.shadow.camera.near = 5;
light.shadow.camera.far = 30;
light.shadow.radius = 4;

const redraw = showView(renderer, scene, camera, new THREE.Vector3(0.5, 0.6, 0));

let shadows: Shadows | undefined;
addSwitch((useShadowlab) => {
  shadows?.dispose();
  // So wide a light shows bands with the default of 24 samples.
  shadows = useShadowlab ? enableShadows(renderer, { filterSamples: 96 }) : undefined;
  redraw();
});

addSlider('Light size', { min: 0, max: 1.2, value: 0.6 }, (radius) => {
  light.userData.radius = radius; // In the scene's units. three's lights have no size.
  redraw();
});
