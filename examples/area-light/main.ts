import { enableShadows, type Shadows } from 'shadowlab';
import * as THREE from 'three';
import { RectAreaLightUniformsLib } from 'three/addons/lights/RectAreaLightUniformsLib.js';
import { addSlider, addSwitch } from '../shared/controls.ts';
import { showView } from '../shared/view.ts';

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.toneMapping = THREE.NeutralToneMapping;

const scene = new THREE.Scene();
scene.background = new THREE.Color('#33363f');
scene.fog = new THREE.Fog(scene.background, 15, 40);
const camera = new THREE.PerspectiveCamera(36, 1, 0.1, 100);
camera.position.set(-0.6, 3.8, 7.4);

function add(geometry: THREE.BufferGeometry, color: string, x: number, y: number, z: number): void {
  const mesh = new THREE.Mesh(geometry, new THREE.MeshStandardMaterial({ color, roughness: 0.55 }));
  mesh.position.set(x, y, z);
  mesh.castShadow = mesh.receiveShadow = true;
  scene.add(mesh);
}
add(new THREE.CircleGeometry(60).rotateX(-Math.PI / 2), '#d8d2c8', 0, 0, 0);
// A table, with a ball on it.
add(new THREE.CylinderGeometry(0.75, 0.75, 0.07, 64), '#c98f5a', 0, 1.1, 0);
for (const x of [-0.4, 0.4]) {
  for (const z of [-0.4, 0.4]) add(new THREE.CylinderGeometry(0.06, 0.04, 1.1), '#c98f5a', x, 0.55, z);
}
add(new THREE.SphereGeometry(0.25, 48, 24), '#2f8f9d', 0, 1.385, 0);
add(new THREE.BoxGeometry(0.6, 0.6, 0.6), '#e2704a', -0.6, 0.3, 1.6);

RectAreaLightUniformsLib.init();
const panel = new THREE.RectAreaLight('#fff1dd', 1, 1, 0.8);
panel.position.set(-3, 2.6, 0);
panel.lookAt(0, 0.5, 0);
const face = new THREE.Mesh(new THREE.PlaneGeometry(), new THREE.MeshBasicMaterial({ side: THREE.DoubleSide }));
panel.add(face);

// three's area lights cast no shadows. The usual remedy is to give most of the power to a spot light that does.
renderer.shadowMap.enabled = true;
const standIn = new THREE.SpotLight(panel.color, 70, 0, 1.25, 1);
standIn.position.copy(panel.position);
standIn.target.position.set(0, 0.5, 0);
standIn.castShadow = true;
standIn.shadow.mapSize.setScalar(2048);
standIn.shadow.camera.far = 20;
standIn.shadow.radius = 5;
scene.add(panel, standIn, standIn.target, new THREE.HemisphereLight('#bcd0ff', '#e6d8c4', 0.8));

const redraw = showView(renderer, scene, camera, new THREE.Vector3(0, 1.1, 0));

let shadows: Shadows | undefined;
addSwitch((useShadowlab) => {
  shadows?.dispose();
  shadows = useShadowlab ? enableShadows(renderer, { filterSamples: 96 }) : undefined;
  panel.castShadow = useShadowlab;
  panel.power = useShadowlab ? 260 : 40;
  standIn.visible = !useShadowlab;
  redraw();
});

addSlider('Panel width', { min: 0.2, max: 3, value: 1.6 }, (width) => {
  const { power } = panel;
  panel.width = width;
  panel.power = power;
  face.scale.set(panel.width, panel.height, 1);
  redraw();
});
