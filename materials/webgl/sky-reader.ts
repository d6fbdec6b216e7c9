import { FloatType, PerspectiveCamera, Scene, WebGLRenderTarget, type Texture } from 'three';
import { addFace, aimAtFace, createCells, FACE_SIZE, FRAMES_BETWEEN_READS } from '../split/sky-cells.ts';
import { SplitSky } from '../split/split-sky.ts';
import type { SideFrames } from './side-frames.ts';

/** Reads environments back from the GPU and splits them. three draws each as a background, whatever its kind. */
export class SkyReader {
  readonly #read = new WeakMap<Texture, { version: number; framesLeft: number; sky: SplitSky }>();
  readonly #frames: SideFrames;

  constructor(frames: SideFrames) {
    this.#frames = frames;
  }

  /** Call it between frames, once for each that draws the texture. */
  update(texture: Texture): void {
    const version = texture.version + texture.pmremVersion;
    const known = this.#read.get(texture);
    if (known && (--known.framesLeft > 0 || known.version === version)) return;
    // One that is still loading is read as soon as it comes.
    if (version === 0 && !texture.isRenderTargetTexture) return;
    this.#read.set(texture, { version, framesLeft: FRAMES_BETWEEN_READS, sky: new SplitSky(this.#readCells(texture)) });
  }

  /** As of the last `update`. */
  skyOf(texture: Texture | null): SplitSky | null {
    return (texture && this.#read.get(texture)?.sky) ?? null;
  }

  #readCells(texture: Texture): Float64Array {
    const scene = Object.assign(new Scene(), { background: texture });
    const camera = new PerspectiveCamera(90, 1, 0.1, 10);
    const target = new WebGLRenderTarget(FACE_SIZE, FACE_SIZE, { type: FloatType, depthBuffer: false });
    const pixels = new Float32Array(4 * FACE_SIZE ** 2);
    const cells = createCells();
    for (let face = 0; face < 6; face++) {
      aimAtFace(camera, face);
      this.#frames.draw(scene, camera, target, pixels);
      addFace(pixels, camera, cells, face);
    }
    target.dispose();
    return cells;
  }
}
