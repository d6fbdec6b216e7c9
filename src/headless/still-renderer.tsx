import { createRoot, extend, type Catalogue, type RootStore } from '@react-three/fiber';
import { useEffect } from 'react';
import * as THREE from 'three';
import { CANVAS_SETTINGS, SceneView, type SceneViewProps } from '../viewport/SceneView.tsx';
import type { RenderRequest } from './protocol.ts';

// What `<Canvas>` does for the editor.
extend(THREE as unknown as Catalogue);

type Frame = Pick<RenderRequest, 'width' | 'height' | 'time'>;

const canvas = document.createElement('canvas');
const root = createRoot(canvas);

/** As the last child, its effect runs after those of the whole scene. */
function Mounted({ notify }: { readonly notify: () => void }): null {
  useEffect(notify, [notify]);
  return null;
}

function mount(scene: SceneViewProps): Promise<RootStore> {
  const listening = new AbortController();
  return new Promise<RootStore>((resolve, reject) => {
    // react-three-fiber reports an error in a component to the window.
    addEventListener('error', ({ error }) => reject(error), { signal: listening.signal });
    const store = root.render(
      <>
        <SceneView {...scene} />
        <Mounted notify={() => queueMicrotask(() => resolve(store))} />
      </>,
    );
  }).finally(() => listening.abort());
}

function refuseShader(gl: WebGLRenderingContext, program: WebGLProgram, ...shaders: WebGLShader[]): never {
  const logs = [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(program)];
  throw new Error(`this browser could not compile a shader: ${logs.join(' ').trim()}`);
}

/** Draws one frame of a scene, and returns a PNG file in base64. Calls share a canvas, so they must take turns. */
export async function renderStill(scene: SceneViewProps, { width, height, time }: Frame): Promise<string> {
  const size = { width, height, top: 0, left: 0 };
  await root.configure({ ...CANVAS_SETTINGS, size, dpr: 1, frameloop: 'never' }).catch((cause: Error) => {
    throw new Error(`this browser cannot draw with WebGL 2 (${cause.message})`, { cause });
  });
  const { gl: renderer, advance } = (await mount(scene)).getState();
  const gl = renderer.getContext();
  // A browser shrinks a canvas that is too large, and says nothing.
  if (gl.drawingBufferWidth < width || gl.drawingBufferHeight < height) {
    const largest = `${gl.drawingBufferWidth}x${gl.drawingBufferHeight}`;
    throw new Error(`${width}x${height} is more than this browser can draw (it offers ${largest})`);
  }
  renderer.debug.onShaderError = refuseShader;
  advance(time);
  const url = canvas.toDataURL('image/png');
  if (gl.isContextLost()) throw new Error('the graphics device gave up: try a smaller picture or shadow map');
  return url.slice(url.indexOf(',') + 1);
}
