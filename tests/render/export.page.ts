import * as THREE from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

const renderer = new THREE.WebGLRenderer({ antialias: true });

/** A GLB as any app would draw it, with nothing but what the file holds. Both it and the PNG are in base64. */
export async function drawGlb(glb: string, width: number, height: number, time: number): Promise<string> {
  const { buffer } = Uint8Array.from(atob(glb), (letter) => letter.charCodeAt(0));
  const { scene, cameras, animations } = await new GLTFLoader().parseAsync(buffer, '');
  const mixer = new THREE.AnimationMixer(scene);
  for (const clip of animations) mixer.clipAction(clip).play();
  mixer.setTime(time);
  renderer.setSize(width, height);
  renderer.setClearColor(0, 1);
  renderer.render(scene, cameras[0]);
  return renderer.domElement.toDataURL().split(',')[1];
}
