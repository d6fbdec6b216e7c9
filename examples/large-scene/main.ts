import { enableShadows, type Shadows } from 'shadowlab';
import * as THREE from 'three';
import { SunLight } from 'three/addons/lights/SunLight.js';
import { addSlider, addSwitch } from '../shared/controls.ts';
import { showView } from '../shared/view.ts';
import { createTown } from './town.ts';

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.toneMapping = THREE.NeutralToneMapping;

const scene = new THREE.Scene();
scene.background = new THREE.Color('#c4d9ee');
scene.fog = new THREE.Fog(scene.background, 60, 600);
const camera = new THREE.PerspectiveCamera(50, 1, 0.3, 1000);
camera.position.set(1, 3.2, 7);

const sun = new SunLight('#fff0d8', 4.2);
sun.castShadow = true;
sun.userData.angularDiameter = 0.53; // In degrees, as the real sun is.
scene.add(createTown(), sun, new THREE.HemisphereLight('#b4ccff', '#d8c8b0', 1.2));

// three's SunLight has two cascades, which share the distance given here. Shadowlab fits up to four by itself.
renderer.shadowMap.enabled = true;
sun.shadow.camera.far = 200;
sun.shadow.mapSize.setScalar(2048);
sun.shadow.normalBias = 0.02;

const redraw = showView(renderer, scene, camera, new THREE.Vector3(-0.5, 1, -2));

let shadows: Shadows | undefined;
addSwitch((useShadowlab) => {
  shadows?.dispose();
  shadows = useShadowlab ? enableShadows(renderer, { mapSize: 2048 }) : undefined;
  redraw();
});

addSlider('Sun height', { min: 10, max: 80, value: 30 }, (degrees) => {
  sun.position.setFromSphericalCoords(1, THREE.MathUtils.degToRad(90 - degrees), -1.3);
  redraw();
});
