import { enableShadows, type Shadows } from 'shadowlab';
import * as THREE from 'three';
import { addSlider, addSwitch } from '../shared/controls.ts';
import { showView } from '../shared/view.ts';
import { createCup } from './cup.ts';
import { createSky, KEY } from './sky.ts';

const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.toneMapping = THREE.NeutralToneMapping;

const scene = new THREE.Scene();
scene.background = new THREE.Color('#e9e4dc');
scene.environment = createSky();
const camera = new THREE.PerspectiveCamera(28, 1, 0.1, 75);
camera.position.set(1.2, 2.9, 5.4);

const cup = createCup();
cup.traverse((part) => (part.castShadow = part.receiveShadow = true));
// The ground shows nothing but the shadow.
const catcher = new THREE.ShadowMaterial();
const ground = new THREE.Mesh(new THREE.PlaneGeometry(16, 16).rotateX(-Math.PI / 2), catcher);
ground.receiveShadow = true;

// three's environment casts no shadows. The usual remedy is to dim it, and add a light where it is brightest.
renderer.shadowMap.enabled = true;
const standIn = new THREE.DirectionalLight('#fff5e6', 1.4);
standIn.castShadow = true;
Object.assign(standIn.shadow.camera, { left: -2, right: 2, bottom: -2, top: 2, near: 2, far: 10 });
standIn.shadow.mapSize.setScalar(1024);
standIn.shadow.normalBias = 0.02;
standIn.shadow.radius = 8;
scene.add(cup, ground, standIn);

let shadows: Shadows | undefined;
// `progressive` improves the shadows with each frame, until they are exact.
const isConverging = (): boolean => shadows !== undefined && shadows.progress < 1;
const redraw = showView(renderer, scene, camera, new THREE.Vector3(0.25, 0.4, 0), isConverging);

addSwitch((useShadowlab) => {
  shadows?.dispose();
  shadows = useShadowlab
    ? enableShadows(renderer, { environment: true, algorithm: 'progressive', mapSize: 256 })
    : undefined;
  standIn.visible = !useShadowlab;
  scene.environmentIntensity = useShadowlab ? 1 : 0.65;
  catcher.opacity = useShadowlab ? 0.85 : 0.4;
  redraw();
});

addSlider('Turn the sky', { min: -Math.PI, max: Math.PI, value: 0 }, (angle) => {
  scene.environmentRotation.y = angle;
  standIn.position.copy(KEY).applyEuler(scene.environmentRotation).multiplyScalar(5);
  redraw();
});
