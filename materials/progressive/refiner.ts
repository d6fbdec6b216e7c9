import type { ArrayCamera, Camera, Scene, Vector4 } from 'three';
import { HISTORY } from '../constants.ts';
import type { ShadowOptions } from '../options.ts';
import type { RefinedView } from './refined-view.ts';
import { ViewPool } from './view-pool.ts';
import type { SceneBounds } from '../scene/scene-bounds.ts';
import type { TrackedMesh } from '../scene/tracked-mesh.ts';
import { List } from '../util/list.ts';
import { Signature } from '../util/signature.ts';
import { warnOnce } from '../util/warn.ts';
import type { MapPainter } from '../maps/map-painter.ts';
import type { SceneRefiner, Subject } from '../maps/scene-host.ts';
import type { ShadowUniforms } from '../maps/uniforms.ts';
import { showsBehind, type HistoryPainter, type HistoryTextures } from './history-painter.ts';
import type { History } from './history.ts';
import { layersOf, PartPainter } from './part-painter.ts';

function hasSeeThroughReceivers({ receivers }: SceneBounds): boolean {
  for (let i = 0; i < receivers.length; i++) {
    const { material } = receivers.at(i).mesh.object;
    if (Array.isArray(material) ? material.some(showsBehind) : showsBehind(material)) return true;
  }
  return false;
}

function receiversIn({ view }: History, { receivers }: SceneBounds): List<TrackedMesh> {
  const meshes = new List<TrackedMesh>();
  for (let i = 0; i < receivers.length; i++) {
    const { mesh, aligned } = receivers.at(i);
    const isListed = meshes.length > 0 && meshes.at(meshes.length - 1) === mesh;
    if (!isListed && mesh.object.isMesh && view.frustum.intersectsBox(aligned)) meshes.push(mesh);
  }
  return meshes;
}

/** Runs `progressive` for one scene: while it is still, each frame adds some parts of its lights to a history. */
export class Refiner implements SceneRefiner {
  readonly #maps: MapPainter;
  readonly #painter: HistoryPainter;
  readonly #subject: Subject;
  readonly #partPainter: PartPainter;
  readonly #textures = new Map<RefinedView, HistoryTextures>();
  readonly #pool = new ViewPool((view) => this.#release(view));
  readonly #inputs = new Signature();
  readonly #histories = new Float32Array(4 * HISTORY.COUNT * HISTORY.LENGTH);
  #revision = 0;
  #layersPerGroup = 0;
  /** Unknown until the scene has rested. */
  #needsBehind: boolean | undefined;
  #isUnaffordable = false;

  constructor(maps: MapPainter, painter: HistoryPainter, subject: Subject) {
    this.#maps = maps;
    this.#painter = painter;
    this.#subject = subject;
    this.#partPainter = new PartPainter(maps, painter);
  }

  get progress(): number {
    return this.#isUnaffordable ? 1 : this.#pool.progress;
  }

  /** Has everything summed again. */
  restart(): void {
    this.#inputs.forget();
  }

  /** Takes up to `steps` steps for this frame's view, and returns that view. A scene that has just changed waits. */
  refine(scene: Scene, anyCamera: Camera, viewport: Vector4, options: ShadowOptions, steps: number): RefinedView {
    // The other eyes of a stereo camera reproject the first one's history.
    const eye = (anyCamera as ArrayCamera).cameras?.[0];
    const camera = eye ?? anyCamera;
    const bounds = this.#subject.context.scene;
    const hasChanged = this.#hasChanged(options);
    if (hasChanged) this.#needsBehind = undefined;
    if (!hasChanged || steps > 1) this.#needsBehind ??= hasSeeThroughReceivers(bounds);
    const view = this.#pool.find(camera, eye?.viewport ?? viewport);
    const isStill = view.see(camera, this.#pool.worldToClip, this.#revision, this.#needsBehind === true);
    if (!isStill && steps === 1) return view;
    for (let step = 0; step < steps && this.#step(view, scene, camera, options);) step++;
    if (this.#pool.progress < 1) return view;
    this.#partPainter.release();
    this.#textures.forEach(releaseSurfaces);
    return view;
  }

  bind(view: RefinedView, uniforms: ShadowUniforms): void {
    uniforms.shadowlabHistory.value = this.#textures.get(view)?.sums ?? null;
    uniforms.shadowlabHistories.value = this.#histories;
    uniforms.shadowlabHistoryCount.value = view.write(this.#histories, this.#subject.origin, this.#layersPerGroup);
    this.#painter.matchRows?.(this.#histories);
  }

  dispose(): void {
    this.#pool.clear();
    this.#partPainter.release();
  }

  #hasChanged({ bias }: ShadowOptions): boolean {
    const { emitters, context, hasTints } = this.#subject;
    const inputs = this.#inputs;
    inputs.add(context.scene.revision);
    inputs.add(context.mapSize);
    inputs.add(Number(context.autoBias) + 2 * Number(hasTints));
    inputs.add(bias);
    this.#layersPerGroup = 0;
    for (let i = 0; i < emitters.length; i++) {
      this.#layersPerGroup += layersOf(emitters[i]);
      for (let part = 0; part < emitters[i].partCount; part++) inputs.add(emitters[i].parts[part].source.revision);
    }
    if (!inputs.changed()) return false;
    this.#revision++;
    this.#isUnaffordable = false;
    return true;
  }

  /** False if there was nothing to add. */
  #step(view: RefinedView, scene: Scene, camera: Camera, options: ShadowOptions): boolean {
    const { emitters, context, origin, hasTints } = this.#subject;
    const { pose } = this.#painter;
    const history = this.#isUnaffordable ? null : view.nextToBuild(camera, origin, context.scene.receiverBox);
    if (!history) return false;
    this.#maps.borrowRenderer();
    const texture = this.#textureOf(view);
    if (!texture.sums) {
      warnOnce('this device has no room for `progressive` at this size, so it draws as `pcss` does.');
      this.#isUnaffordable = true;
      return false;
    }
    history.write(pose.shadowlabPose.value, 0, history.origin, texture.height);
    this.#painter.matchRows?.(pose.shadowlabPose.value);
    pose.shadowlabPictureSize.value.set(texture.width, texture.height);
    pose.shadowlabOrigin.value.copy(history.origin);
    if (history.steps === 0) this.#painter.drawSurfaces(history, receiversIn(history, context.scene), texture);
    this.#partPainter.begin(history, context, options, hasTints);
    let layer = history.group * this.#layersPerGroup;
    for (const emitter of emitters) {
      this.#partPainter.addStep(emitter, history, texture, layer, scene);
      layer += layersOf(emitter);
    }
    view.endStep();
    this.#painter.endStep();
    return true;
  }

  #textureOf(view: RefinedView): HistoryTextures {
    const { z: width, w: height } = view.viewport;
    const layers = (this.#needsBehind ? 3 : 2) * this.#layersPerGroup;
    const held = this.#textures.get(view);
    if (held?.width === width && held.height === height && held.layers === layers) return held;
    held?.dispose();
    this.#textures.set(view, this.#painter.createTextures(width, height, layers));
    return this.#textures.get(view)!;
  }

  #release(view: RefinedView): void {
    this.#textures.get(view)?.dispose();
    this.#textures.delete(view);
  }
}

const releaseSurfaces = (texture: HistoryTextures): void => texture.releaseSurfaces();
