import type { Object3D } from 'three';
import { WeakList } from '../util/weak-list.ts';
import type { SceneShadows } from './scene-shadows.ts';

/** A scene counts towards `progress` while it has been drawn within this many calls of `render`. */
const RECENT_RENDERS = 64;

export interface SceneState {
  readonly shadows: SceneShadows;
  /** What `renders` was when the scene was last drawn. */
  lastRender: number;
}

/** What a renderer keeps for each of its scenes, for as long as the app keeps the scene. */
export class SceneStates<State extends SceneState> {
  readonly all: WeakList<State> = new WeakList();
  renders = 0;
  /** The count of renders when the options last changed the algorithm. */
  rendersAtChange = 0;
  readonly #ofScene = new WeakMap<Object3D, State>();

  /** That of the recent scene that has furthest to go under `progressive`. */
  get progress(): number {
    let least = this.renders > this.rendersAtChange ? 1 : 0;
    this.all.forEach(({ shadows, lastRender }) => {
      if (this.renders - lastRender < RECENT_RENDERS) least = Math.min(least, shadows.progress);
    });
    return least;
  }

  get(scene: Object3D): State | undefined {
    return this.#ofScene.get(scene);
  }

  add(scene: Object3D, state: State): State {
    this.#ofScene.set(scene, state);
    this.all.add(state);
    return state;
  }
}
