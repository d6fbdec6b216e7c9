import { Camera, FloatType, WebGLRenderTarget, type IUniform, type WebGLRenderer } from 'three';
import { areaPartsFor, NO_FEATURES, visibilitySource } from '../../materials/sampling/sources.ts';
import { createScreenPass, disposeScreenPass, type ScreenPass } from '../../materials/webgl/maps/screen-pass.ts';
import type { ShadowAlgorithm } from '../../materials/options.ts';
import locate from './locate.glsl?raw';
import mapPatch from './map-patch.glsl?raw';
import type { Receiver } from './receiver.ts';
import recorder from './recorder.glsl?raw';
import { MOST_RECORDS, readRecords, RECORD_DEFINES, type MapChoice, type Round, type Trace } from './records.ts';
import replay from './replay.glsl?raw';

const PATCH_SIDE = 192;
/** In texels. Enough to tell them apart around a single tap. */
const MIN_PATCH_RADIUS = 4;
const PATCH_MARGIN = 1.15;

/** A square of the shadow map, centred on the receiver. */
export interface MapPatch {
  /** Half its width, in texels. */
  readonly radius: number;
  readonly side: number;
  /** RGBA from the bottom row up, as `map-patch.glsl` writes it. */
  readonly samples: Float32Array;
}

const partCount = ({ isRectangle }: Receiver, algorithm: ShadowAlgorithm): number =>
  isRectangle ? areaPartsFor(algorithm) : 1;

const uniformsOf = ({ part, isFine }: MapChoice): Record<string, IUniform> => ({
  probePart: { value: part },
  probeIsFine: { value: isFine },
});

function radiusAround(round: Round): number {
  const [x, y] = round.axes;
  const extents = [Math.hypot(x[0], y[0]), Math.hypot(x[1], y[1]), ...round.taps.flatMap(({ at }) => at.map(Math.abs))];
  return Math.max(MIN_PATCH_RADIUS, PATCH_MARGIN * Math.max(...extents));
}

/**
 * Runs a filter's own GLSL again on what a pixel gave it, with its marks recording. It reads the maps as they are, so
 * nothing may be drawn between capturing the receiver and this.
 */
export class Replay {
  readonly #renderer: WebGLRenderer;
  readonly #passes = new Map<string, ScreenPass>();
  readonly #target = new WebGLRenderTarget(1, 1, { type: FloatType, depthBuffer: false });
  readonly #camera = new Camera();

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;
  }

  /** One for each map that the pixel reads: of each part of the light, and of both cascades where two blend. */
  trace(receiver: Receiver, algorithm: ShadowAlgorithm): Trace[] {
    const read = (map: MapChoice): Trace =>
      readRecords(
        this.#run(receiver, algorithm, replay, MOST_RECORDS, 2, uniformsOf(map)),
        receiver.isPerspective,
        map,
      );
    return Array.from({ length: partCount(receiver, algorithm) }, (_, part) => read({ part, isFine: false })).flatMap(
      (coarse) => (coarse.weight < 1 ? [coarse, read({ ...coarse.map, isFine: true })] : coarse),
    );
  }

  /** The part of the map that holds a round's taps. */
  patch(receiver: Receiver, algorithm: ShadowAlgorithm, { map, texel }: Trace, round: Round): MapPatch {
    const radius = radiusAround(round);
    const samples = this.#run(receiver, algorithm, mapPatch, PATCH_SIDE, PATCH_SIDE, {
      ...uniformsOf(map),
      patchRadiusUv: { value: radius * texel.uv },
    });
    return { radius, side: PATCH_SIDE, samples };
  }

  dispose(): void {
    this.#passes.forEach(disposeScreenPass);
    this.#target.dispose();
  }

  #run(
    receiver: Receiver,
    algorithm: ShadowAlgorithm,
    main: string,
    width: number,
    height: number,
    own: Record<string, IUniform>,
  ): Float32Array {
    const areaLights = Number(receiver.isRectangle);
    const cascadedLights = partCount(receiver, algorithm);
    const features = { ...NO_FEATURES, algorithm, plainLights: 1 - areaLights, areaLights, cascadedLights };
    const source = `${RECORD_DEFINES}
#define IS_PERSPECTIVE ${receiver.isPerspective}
${receiver.isSmooth ? '#define SHADOWLAB_SMOOTH' : ''}
${[recorder, visibilitySource(features), locate, main].join('\n')}`;
    if (!this.#passes.has(source)) this.#passes.set(source, createScreenPass(source, {}));
    const pass = this.#passes.get(source)!;
    // three holds on to the object that a material was compiled with.
    Object.assign(pass.material.uniforms, receiver.uniforms, own);

    const renderer = this.#renderer;
    const pixels = new Float32Array(4 * width * height);
    this.#target.setSize(width, height);
    renderer.setRenderTarget(this.#target);
    renderer.render(pass, this.#camera);
    renderer.readRenderTargetPixels(this.#target, 0, 0, width, height, pixels);
    renderer.setRenderTarget(null);
    return pixels;
  }
}
