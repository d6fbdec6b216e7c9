import { FloatType, PerspectiveCamera, RenderTarget, Scene, type Texture } from 'three/webgpu';
import { addFace, aimAtFace, createCells, FACE_SIZE, FRAMES_BETWEEN_READS } from '../split/sky-cells.ts';
import { SplitSky } from '../split/split-sky.ts';
import { warnOnce } from '../util/warn.ts';
import type { BorrowedRenderer } from './maps/borrowed-renderer.ts';
import { hasPixelsAtHand, sampleFace } from './sky-pixels.ts';

interface Reading {
  version: number;
  framesLeft: number;
  isUnderWay: boolean;
  sky: SplitSky | null;
}

function flipRows(pixels: Float32Array): Float32Array {
  const flipped = new Float32Array(pixels.length);
  const row = 4 * FACE_SIZE;
  for (let at = 0; at < pixels.length; at += row) flipped.set(pixels.subarray(at, at + row), pixels.length - at - row);
  return flipped;
}

/** Splits environments: at once where a script has their pixels, and else when the GPU has given those back. */
export class SkyReader {
  readonly #readings = new WeakMap<Texture, Reading>();
  readonly #renderer: BorrowedRenderer;
  readonly #scene = new Scene();
  readonly #cameras = Array.from({ length: 6 }, () => new PerspectiveCamera(90, 1, 0.1, 10));
  #underWay = 0;

  constructor(renderer: BorrowedRenderer) {
    this.#renderer = renderer;
    this.#cameras.forEach(aimAtFace);
  }

  /** Whether a later frame will have a sky that this one lacks. */
  get isReading(): boolean {
    return this.#underWay > 0;
  }

  /** Call it once for each frame that draws the texture. Returns its latest split. */
  update(texture: Texture): SplitSky | null {
    const version = texture.version + texture.pmremVersion;
    const known = this.#readings.get(texture);
    if (known && (--known.framesLeft > 0 || known.version === version || known.isUnderWay)) return known.sky;
    // One that is still loading is read as soon as it comes.
    if (version === 0 && !texture.isRenderTargetTexture) return null;
    const reading: Reading = { version, framesLeft: FRAMES_BETWEEN_READS, isUnderWay: false, sky: known?.sky ?? null };
    this.#readings.set(texture, reading);
    if (hasPixelsAtHand(texture)) reading.sky = this.#split(this.#cameras.map((camera) => sampleFace(texture, camera)));
    else void this.#readBack(texture, reading);
    return reading.sky;
  }

  #split(faces: Float32Array[]): SplitSky {
    const cells = createCells();
    faces.forEach((pixels, face) => addFace(pixels, this.#cameras[face], cells, face));
    return new SplitSky(cells);
  }

  async #readBack(texture: Texture, reading: Reading): Promise<void> {
    const target = new RenderTarget(FACE_SIZE, FACE_SIZE, { type: FloatType, depthBuffer: false });
    reading.isUnderWay = true;
    this.#underWay++;
    try {
      const faces = (await Promise.all(this.#drawFaces(texture, target))) as Float32Array[];
      reading.sky = this.#split(this.#renderer.storesTopFirst ? faces.map(flipRows) : faces);
    } catch (error) {
      warnOnce(`the environment could not be read, so it casts no shadows: ${String(error)}`);
    } finally {
      reading.isUnderWay = false;
      this.#underWay--;
      target.dispose();
    }
  }

  /** three draws it as a background, whatever its kind. */
  #drawFaces(texture: Texture, target: RenderTarget): Promise<unknown>[] {
    const renderer = this.#renderer;
    this.#scene.background = texture;
    try {
      return this.#cameras.map((camera) => {
        renderer.select(target, 0, true);
        renderer.draw(this.#scene, camera);
        return renderer.renderer.readRenderTargetPixelsAsync(target, 0, 0, FACE_SIZE, FACE_SIZE);
      });
    } finally {
      this.#scene.background = null;
      renderer.giveBack();
    }
  }
}
