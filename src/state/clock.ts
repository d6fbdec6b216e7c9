/** A longer wait between two frames, as in a hidden tab, counts as this. */
const LONGEST_STEP_MS = 1000;

/** The scene's time. It is no part of the document or of the store's state, so it is neither saved nor undone. */
export class Clock {
  /** In seconds. */
  time = 0;
  playing = false;
  speed = 1;
  #onTick: (() => void) | undefined;
  readonly #listeners = new Set<() => void>();
  #lastTick = NaN;

  /** Hears of a play, a pause, a jump and a change of speed. */
  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  /** Names the one function that hears of each frame's step, which no subscriber does. It must not render React. */
  watchTicks(onTick: (() => void) | undefined): void {
    this.#onTick = onTick;
  }

  setPlaying = (playing: boolean): void => this.#change({ playing });
  setSpeed = (speed: number): void => this.#change({ speed });
  stopAt = (time: number): void => this.#change({ time, playing: false });

  /** Call it once a frame, with the time of day in milliseconds. At `duration` the clock starts again from 0. */
  tick(now: number, duration: number): void {
    if (!this.playing) return;
    const elapsed = Math.min(now - this.#lastTick, LONGEST_STEP_MS) || 0;
    this.#lastTick = now;
    this.time = (this.time + (this.speed * elapsed) / 1000) % duration;
    this.#onTick?.();
  }

  #change(changes: Partial<Pick<Clock, 'time' | 'playing' | 'speed'>>): void {
    Object.assign(this, changes);
    this.#lastTick = NaN;
    for (const listener of this.#listeners) listener();
  }
}
