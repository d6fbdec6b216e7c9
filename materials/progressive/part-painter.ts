import type { Scene } from 'three';
import type { Emitter } from '../cache/emitter.ts';
import { LightMaps, type FitContext } from '../cache/light-maps.ts';
import { LightRecords } from '../cache/light-record.ts';
import type { ShadowOptions } from '../options.ts';
import { STEPS, type History } from './history.ts';
import { splitLight } from '../split/split-light.ts';
import { FINE_SKY_PARTS } from '../split/split-sky.ts';
import type { MapPainter } from '../maps/map-painter.ts';
import { MapStore } from '../maps/map-store.ts';
import { bindMaps, writeOptions } from '../maps/uniforms.ts';
import { layersOfKind, PART_KINDS, type HistoryPainter, type HistoryTextures } from './history-painter.ts';

/** A part's penumbra is narrow, and its errors average out over the parts, so it takes few taps. */
const PART_TAPS = 8;
const MOST_TAP_SCALE = 6;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The layers that an emitter has in a history. */
export const layersOf = (emitter: Emitter): number => layersOfKind(kindOf(emitter));

function kindOf({ light, whole }: Emitter): number {
  if (!light) return PART_KINDS.SKY;
  return whole.isRectangle ? PART_KINDS.RECTANGLE : whole.isPerspective ? PART_KINDS.SPHERE : PART_KINDS.DISC;
}

/** Draws the maps of one part of a light after another, and adds each part's shadow to a history. */
export class PartPainter {
  /** The part, and its see-through casters. */
  readonly #both = [new LightMaps(), new LightMaps()];
  readonly #one = this.#both.slice(0, 1);
  readonly #records = new LightRecords();
  readonly #painter: MapPainter;
  readonly #store: MapStore;
  readonly #pass: HistoryPainter;
  #context!: FitContext;
  #hasTints = false;

  constructor(painter: MapPainter, pass: HistoryPainter) {
    this.#painter = painter;
    this.#store = new MapStore(painter);
    this.#pass = pass;
    this.#both[1].opacity = 'see-through';
  }

  /** Call it before the parts of a step. `context` is that of the scene's own maps. */
  begin(history: History, context: FitContext, options: ShadowOptions, hasTints: boolean): void {
    this.#context = Object.assign(this.#context ?? {}, context);
    Object.assign(this.#context, { view: history.view });
    this.#hasTints = hasTints;
    this.#both[0].opacity = hasTints ? 'opaque' : 'any';
    this.#records.origin.copy(history.origin);
    writeOptions(this.#pass.uniforms, options);
  }

  /** Adds an emitter's parts for one step. Its real-time shadow takes several maps if it has several parts here. */
  addStep(emitter: Emitter, history: History, texture: HistoryTextures, layer: number, scene: Scene): void {
    const kind = kindOf(emitter);
    const count = kind === PART_KINDS.SKY || kind === PART_KINDS.RECTANGLE ? FINE_SKY_PARTS : STEPS;
    const { inputs, uniforms } = this.#pass;
    for (let index = (history.steps * count) / STEPS; index < ((history.steps + 1) * count) / STEPS; index++) {
      this.#split(emitter, index, count);
      const maps = this.#drawMaps();
      if (kind === PART_KINDS.RECTANGLE) inputs.partVector.value.subVectors(history.origin, emitter.whole.position);
      inputs.isFirst.value = Number(index === 0);
      const angle = GOLDEN_ANGLE * index;
      inputs.pattern.value.set(Math.cos(angle), Math.sin(angle), 0.02 + 0.96 * ((0.5 + Math.SQRT2 * index) % 1));
      inputs.surfaces.value = texture.surfaces.texture;
      // A sun is one part, with most of the power.
      const strength = Math.min(Math.max(maps[0].source.power.y * count, 1), MOST_TAP_SCALE);
      uniforms.shadowlabSearchSamples.value = uniforms.shadowlabFilterSamples.value = PART_TAPS * strength;
      bindMaps(uniforms, this.#records, this.#store.array);
      const cascadedLights = maps.reduce((sum, { cascadeLayers }) => sum + Number(cascadeLayers > 0), 0);
      this.#pass.drawPart({ kind, hasTints: this.#hasTints, cascadedLights }, texture, layer, scene, history.camera);
    }
  }

  /** Frees the maps. The next step makes them again. */
  release(): void {
    this.#store.release();
  }

  #split(emitter: Emitter, index: number, count: number): void {
    const [maps, tint] = this.#both;
    const { fit } = emitter.parts[0];
    const part = maps.source.copy(emitter.whole);
    maps.whole = tint.whole = emitter.whole;
    // A lamp that states no radius has been given one by its fit.
    if (part.size < 0) part.size = fit.drawn.length > 0 ? fit.size * fit.unit : 0;
    if (emitter.sky) emitter.sky.writePart(index, count, emitter.skyRotation, part);
    else splitLight(part, index, count, fit.drawn, this.#pass.inputs.partVector.value);
    tint.source.copy(part).commit();
  }

  #drawMaps(): LightMaps[] {
    const maps = this.#hasTints ? this.#both : this.#one;
    const context = this.#context;
    do {
      context.mapSize = this.#store.sizeFor(maps, context.mapSize, false);
      for (const each of maps) each.refit(context);
    } while (!this.#store.allocate(maps, context.mapSize, false));
    const { array } = this.#store;
    for (const each of maps) if (array) this.#painter.paint(each, array, context.scene, true);
    this.#records.write(maps);
    return maps;
  }
}
