import { Vector3, type PerspectiveCamera } from 'three';
import { CELL_LENGTH } from './split-sky.ts';

/** The side of each face of the cube that is read, in pixels: a third of a degree, so that a sun is not missed. */
export const FACE_SIZE = 256;
/** The side of each face in cells, which are what is split. */
const FACE_CELLS = 32;
/** Reading stalls the GPU, so a texture that keeps changing is read again only after this many frames. */
export const FRAMES_BETWEEN_READS = 30;
/** Half floats overflow, and a decoder may leave NaN. */
const BRIGHTEST = 1e9;

const FACES = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]]; // prettier-ignore

export const createCells = (): Float64Array => new Float64Array(FACES.length * CELL_LENGTH * FACE_CELLS ** 2);

/** Turns a square camera of 90 degrees to one of the six faces. */
export function aimAtFace(camera: PerspectiveCamera, face: number): void {
  const [x, y, z] = FACES[face];
  camera.up.set(0, 1 - Math.abs(y), Math.abs(y));
  camera.lookAt(x, y, z);
  camera.updateMatrixWorld();
}

/** Adds to a face's cells what the camera saw of it, bottom row first. */
export function addFace(pixels: Float32Array, camera: PerspectiveCamera, cells: Float64Array, face: number): void {
  const first = face * CELL_LENGTH * FACE_CELLS ** 2;
  const direction = new Vector3();
  const scale = FACE_CELLS / FACE_SIZE;
  for (let y = 0; y < FACE_SIZE; y++) {
    for (let x = 0; x < FACE_SIZE; x++) {
      direction.set((2 * x + 1) / FACE_SIZE - 1, (2 * y + 1) / FACE_SIZE - 1, -1);
      const solidAngle = direction.length() ** -3;
      const at = first + CELL_LENGTH * (Math.floor(y * scale) * FACE_CELLS + Math.floor(x * scale));
      let luminance = 0;
      for (let channel = 0; channel < 3; channel++) {
        const power = solidAngle * Math.min(Math.max(pixels[4 * (y * FACE_SIZE + x) + channel] || 0, 0), BRIGHTEST);
        cells[at + channel] += power;
        luminance += power * (channel === 0 ? 0.2126 : channel === 1 ? 0.7152 : 0.0722);
      }
      direction.transformDirection(camera.matrixWorld);
      cells[at + 3] += luminance * direction.x;
      cells[at + 4] += luminance * direction.y;
      cells[at + 5] += luminance * direction.z;
    }
  }
}
