import { Canvas, type RootState } from '@react-three/fiber';
import { StrictMode, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import type { WebGPURenderer } from 'three/webgpu';
import { Shadows } from '../../materials/webgpu/react/index.ts';
import { createScene, shadowsIn } from '../library/app.ts';
import { createRenderer, picture, type Backend } from './app.ts';

function Committed({ notify }: { notify: () => void }) {
  useEffect(() => void setTimeout(notify));
  return null;
}

/** The floor with `<Shadows>` mounted, and then without. */
export async function mountAndUnmount(backend: Backend) {
  const { scene, camera } = createScene();
  const host = document.body.appendChild(document.createElement('div'));
  host.style.cssText = 'width: 64px; height: 64px';
  const root = createRoot(host);
  const view = Object.assign(camera, { manual: true });
  let renderer: Promise<WebGPURenderer> | undefined;
  const gl = ({ canvas }: { canvas: unknown }) => (renderer ??= createRenderer(backend, { canvas }));
  let state: RootState;
  const seen = [];
  for (const isMounted of [true, false]) {
    await new Promise<void>((resolve) =>
      root.render(
        <StrictMode>
          <Canvas gl={gl} camera={view} frameloop="never" onCreated={(created) => (state = created)}>
            <primitive object={scene} />
            {isMounted && <Shadows algorithm="hard" mapSize={128} />}
            <Committed notify={resolve} />
          </Canvas>
        </StrictMode>,
      ),
    );
    seen.push(shadowsIn(await picture(await renderer!, () => state.advance(0))));
  }
  root.unmount();
  return seen;
}
