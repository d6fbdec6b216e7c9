import type { Camera, Scene, Vector3, Vector4 } from 'three';
import type { Emitter } from '../cache/emitter.ts';
import type { FitContext } from '../cache/light-maps.ts';
import type { ShadowOptions } from '../options.ts';
import type { RefinedView } from '../progressive/refined-view.ts';
import type { SceneAdapter } from '../scene/scene-adapter.ts';
import type { MapPainter } from './map-painter.ts';
import type { ShadowUniforms } from './uniforms.ts';

/** What is refined: a scene, as of this frame's fit. */
export interface Subject {
  readonly emitters: readonly Emitter[];
  readonly context: FitContext;
  /** The point that this frame's shaders measure from. */
  readonly origin: Vector3;
  hasTints: boolean;
}

/** Runs `progressive` for one scene. */
export interface SceneRefiner {
  readonly progress: number;
  restart(): void;
  refine(scene: Scene, camera: Camera, viewport: Vector4, options: ShadowOptions, steps: number): RefinedView;
  bind(view: RefinedView, uniforms: ShadowUniforms): void;
  dispose(): void;
}

/** What a renderer gives to the shadows of each of its scenes. */
export interface SceneHost {
  /** The switches with which an app updates all its shadows by hand. */
  readonly shadowMap: { readonly autoUpdate: boolean; readonly needsUpdate: boolean };
  readonly adapter: SceneAdapter;
  readonly painter: MapPainter;
  createRefiner(subject: Subject): SceneRefiner;
}
