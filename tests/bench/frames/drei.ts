import { SoftShadows } from '@react-three/drei/core/softShadows.js';
import { createRoot } from '@react-three/fiber';
import { createElement, useEffect } from 'react';
import type { PerspectiveCamera, Scene, WebGLRenderer } from 'three';

/** Mounts drei's own component. It patches three for the whole page, and switches the renderer to BasicShadowMap. */
export async function mountSoftShadows(gl: WebGLRenderer, scene: Scene, camera: PerspectiveCamera) {
  const root = createRoot(gl.domElement);
  await root.configure({ gl, scene, camera, frameloop: 'never', shadows: 'basic', flat: true, dpr: 1 });
  await new Promise<void>((resolve) => {
    // A parent's effect runs after its child's.
    function Mounted() {
      useEffect(resolve, []);
      return createElement(SoftShadows, { samples: 32 });
    }
    root.render(createElement(Mounted));
  });
}
