import { Canvas, type RootState } from '@react-three/fiber';
import { StrictMode, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { Shadows } from '../../materials/react/index.ts';
import { createScene, readPixels, redAt, shadowsIn } from './app.ts';

function Committed({ notify }: { notify: () => void }) {
  useEffect(() => void setTimeout(notify));
  return null;
}

/** Each step is the `shadows` prop of the canvas and whether `<Shadows>` is mounted. */
export async function renderSteps(steps: [boolean, boolean][]) {
  const { scene, camera, light } = createScene();
  light.userData.angularDiameter = 20;
  const host = document.body.appendChild(document.createElement('div'));
  host.style.cssText = 'width: 64px; height: 64px';
  const root = createRoot(host);
  const view = Object.assign(camera, { manual: true });
  let state: RootState;
  const seen = [];
  for (const [shadows, isMounted] of steps) {
    await new Promise<void>((resolve) =>
      root.render(
        <StrictMode>
          <Canvas shadows={shadows} camera={view} frameloop="never" onCreated={(created) => (state = created)}>
            <primitive object={scene} />
            {isMounted && <Shadows mapSize={128} />}
            <Committed notify={resolve} />
          </Canvas>
        </StrictMode>,
      ),
    );
    state!.advance(0);
    const pixels = readPixels(state!.gl);
    const isSoft = redAt(pixels, 2, 0.95) < 0.97 * redAt(pixels, 2, 3.6);
    seen.push(shadowsIn(pixels) === '...' ? 'none' : isSoft ? 'soft' : 'three');
  }
  root.unmount();
  return seen;
}
