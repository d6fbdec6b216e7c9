import { createRoot, extend, type Catalogue, type RootStore } from '@react-three/fiber';
import { createRef, useEffect } from 'react';
import * as THREE from 'three';
import { bakeStatus } from '../scene/bake-fingerprint.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { showsMaps } from '../state/shows-maps.ts';
import type { AssetStore } from '../storage/assets.ts';
import { currentLightmaps } from '../storage/current-lightmaps.ts';
import { SceneImages } from '../render/material/scene-images.ts';
import { CANVAS_SETTINGS, SceneView, type SceneViewProps } from '../viewport/SceneView.tsx';
import type { Stage } from '../render/stage.ts';
import type { TracedPicture } from '../raytrace/traced-picture.ts';
import { fadeMargin, fitted } from './fit/fit.ts';
import type { Subject } from './fit/subject.ts';
import { encodePng } from './png.ts';
import { LARGEST_SIDE, type RenderRequest } from './protocol.ts';
import { supersample } from './supersampling.ts';
import { drawBands, TILE_SIDE, type DrawTile, type Frame } from './tiles.ts';

// `<Canvas>` makes three's classes usable as elements, but `createRoot` leaves that to its caller.
extend(THREE as unknown as Catalogue);

export interface Still extends Frame, Pick<RenderRequest, 'view' | 'transparent' | 'time' | 'supersample'> {
  readonly onWarning: (text: string) => void;
}

/** As the last child, its effect runs after those of the whole scene. */
function Mounted({ notify }: { readonly notify: () => void }): null {
  useEffect(notify, [notify]);
  return null;
}

function refuseShader(gl: WebGLRenderingContext, program: WebGLProgram, ...shaders: WebGLShader[]): never {
  const logs = [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(program)];
  throw new Error(`this browser could not compile a shader: ${logs.join(' ').trim()}`);
}

/** Draws documents to PNG files on a canvas of its own, which holds none of the editor's helpers. */
export class StillRenderer {
  readonly #root = createRoot(document.createElement('canvas'));
  /** Kept from one picture to the next, with its shader. */
  #traced: TracedPicture | undefined;

  /** There is one canvas, so calls must not overlap. With a `subject`, the camera is fitted to it. */
  async render(document: SceneDocument, assets: AssetStore, still: Still, subject?: Subject): Promise<Blob> {
    const stage = await this.mount(subject ? fitted(document, subject, still) : document, assets, still);
    const bands = await this.draw(stage, still);
    return encodePng(still.width, still.height, subject && still.transparent ? fadeMargin(bands, still) : bands);
  }

  /** The mounted stage in its present pose, as bands of pixels that are drawn as they are asked for. */
  async draw(stage: Stage, still: Still): Promise<AsyncGenerator<Uint8Array>> {
    const { view, signal } = still;
    const { document } = stage.mounted;
    if (document.shadows.algorithm === 'baked' && bakeStatus(document) !== 'current') {
      still.onWarning(`the scene's bake is ${bakeStatus(document)}, so PCSS stands in`);
    }
    // A shadow map is drawn over the whole canvas, whatever the camera sees.
    const tileSide = view === 'depth' ? LARGEST_SIDE : TILE_SIDE;
    const inBands = (draw: DrawTile) => drawBands(stage, still, tileSide, draw);
    if (document.shadows.algorithm !== 'raytraced' || showsMaps(view)) {
      return inBands(({ aim, keep }) => {
        if (view === 'lit' && still.supersample !== false) return supersample(stage, aim, keep);
        stage.rasterise({ view, isFinal: view !== 'depth' });
        return keep();
      });
    }

    const tracing = await import('../raytrace/traced-picture.ts');
    if (this.#traced?.stage !== stage) this.#traced = new tracing.TracedPicture(stage);
    const picture = this.#traced;
    return inBands(async ({ keep, onProgress }) => {
      const tile = stage.renderer.domElement;
      await picture.trace({ view, width: tile.width, height: tile.height }, { signal, onProgress });
      picture.present();
      await keep();
    });
  }

  /** Mounts a document in place of the last one, in its exact pose at the time, and draws nothing. */
  async mount(document: SceneDocument, assets: AssetStore, still: Still): Promise<Stage> {
    const { width, height, view, transparent, time, onWarning } = still;
    if (Math.max(width, height) > LARGEST_SIDE) {
      throw new Error(`${width}x${height} is more than the limit of ${LARGEST_SIDE} pixels a side`);
    }
    const images = new SceneImages(onWarning);
    await images.prepare(document.objects, assets);
    await this.#configure(width, height);
    const ref = createRef<Stage>();
    const lightmaps = currentLightmaps(document, assets);
    const scene = { document, assets, images: images.getDecoded(), lightmaps, view, transparent, ref, draw: () => {} };
    const { gl, advance } = (await this.#mount(scene)).getState();
    gl.debug.onShaderError = refuseShader;
    await ref.current!.posers.settle(time);
    advance(time);
    return ref.current!;
  }

  /** Gives the WebGL context back. */
  dispose(): void {
    this.#traced?.dispose();
    this.#root.unmount();
  }

  /** The scene takes its shape from the whole picture, while the canvas never holds more than a tile. */
  async #configure(width: number, height: number): Promise<void> {
    const size = { width, height, top: 0, left: 0 };
    const dpr = Math.min(TILE_SIDE / Math.max(width, height), 1);
    await this.#root.configure({ ...CANVAS_SETTINGS, size, dpr, frameloop: 'never' }).catch((cause: Error) => {
      throw new Error(`this browser cannot draw with WebGL 2 (${cause.message})`, { cause });
    });
  }

  #mount(scene: SceneViewProps): Promise<RootStore> {
    const listening = new AbortController();
    return new Promise<RootStore>((resolve, reject) => {
      // react-three-fiber reports an error in a component to the window.
      addEventListener('error', ({ error }) => reject(error), { signal: listening.signal });
      const store = this.#root.render(
        <>
          <SceneView {...scene} />
          <Mounted notify={() => queueMicrotask(() => resolve(store))} />
        </>,
      );
    }).finally(() => listening.abort());
  }
}
