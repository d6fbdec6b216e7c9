import { DynamicDrawUsage, PlaneGeometry, type BufferAttribute, type BufferGeometry } from 'three';
import type { Poser } from '../posers.ts';
import type { ClothMessage } from './cloth.worker.ts';
import type { Grid } from './grid.ts';
import type { ClothJob } from './job.ts';

interface Waiter {
  resolve(): void;
  reject(error: Error): void;
}

/** Keeps a geometry in the pose that a worker finds. One request is under way at a time, for the newest time. */
export class ClothPlayer implements Poser {
  readonly geometry: BufferGeometry;
  readonly #attributes: readonly BufferAttribute[];
  readonly #request: ClothMessage = { time: 0, vertices: new Float32Array() };
  readonly #transfer: ArrayBuffer[] = [];
  readonly #waiters: Waiter[] = [];
  #onChange: (() => void) | undefined;
  #worker: Worker | undefined;
  #failure: Error | undefined;
  #isBusy = false;
  #wanted = 0;
  #shown = NaN;

  /** Until the first pose arrives, the geometry is a point. */
  constructor({ columns, rows }: Grid) {
    this.geometry = new PlaneGeometry(0, 0, columns - 1, rows - 1);
    const { position, normal } = this.geometry.attributes as Record<string, BufferAttribute>;
    this.#attributes = [position.setUsage(DynamicDrawUsage), normal.setUsage(DynamicDrawUsage)];
  }

  /** Takes effect with the next `pose`. The last pose stays on show until the new one is there. */
  load(job: ClothJob, onChange: () => void): void {
    this.#request.job = job;
    this.#onChange = onChange;
  }

  pose(time: number): void {
    this.#wanted = time;
    if (this.#isBusy || this.#isExact || this.#failure) return;
    const worker = (this.#worker ??= this.#start());
    this.#request.time = time;
    this.#transfer[0] = this.#request.vertices.buffer;
    worker.postMessage(this.#request, this.#transfer);
    this.#request.job = undefined;
    this.#isBusy = true;
  }

  async settle(time: number): Promise<void> {
    this.pose(time);
    if (this.#failure) throw this.#failure;
    if (this.#isBusy) await new Promise<void>((resolve, reject) => this.#waiters.push({ resolve, reject }));
  }

  /** Ends the worker. After another `load`, a new one starts. */
  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isBusy = false;
    this.#release();
  }

  get #isExact(): boolean {
    return this.#shown === this.#wanted && !this.#request.job;
  }

  #start(): Worker {
    this.#request.vertices = new Float32Array(2 * this.#attributes[0].array.length);
    const worker = new Worker(new URL('./cloth.worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }) => worker === this.#worker && this.#show(data));
    worker.addEventListener('error', ({ message }) => {
      this.#failure = new Error(`the cloth could not be simulated (${message || 'the worker did not start'})`);
      for (const waiter of this.#waiters) waiter.reject(this.#failure);
      this.stop();
    });
    return worker;
  }

  #show({ time, vertices }: ClothMessage): void {
    for (let index = 0; index < this.#attributes.length; index++) {
      const attribute = this.#attributes[index];
      const { array } = attribute;
      for (let at = 0, from = index * array.length; at < array.length; at++) array[at] = vertices[from + at];
      attribute.needsUpdate = true;
    }
    this.geometry.computeBoundingBox();
    this.geometry.computeBoundingSphere();
    this.#request.vertices = vertices;
    this.#shown = time;
    this.#isBusy = false;
    this.#onChange?.();
    if (this.#isExact) this.#release();
    else this.pose(this.#wanted);
  }

  #release(): void {
    while (this.#waiters.length > 0) this.#waiters.pop()!.resolve();
  }
}
