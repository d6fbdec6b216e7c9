import { Vector2, Vector3, type IUniform, type Texture } from 'three';
import { EDGE_TILES, SHADER_CONSTANTS } from '../constants.ts';
import type { LightFit } from '../fit/light-fit.ts';
import type { ShadowView } from '../fit/shadow-view.ts';
import findSource from './edge-find.glsl?raw';
import spreadSource from './edge-spread.glsl?raw';
import type { MapJob } from './map-job.ts';
import { FloatUniform } from './uniforms.ts';

/** A step of this many texels is an edge even under a tiny light, so that its shadow is anti-aliased. */
const SMALL_STEP = 8;

const DIAGONAL_PAIRS_FOR_SPECKS = 4;

const point = new Vector3();

const DEFINES = `${SHADER_CONSTANTS}#define TILES SHADOWLAB_EDGE_TILES\n#define NO_EDGE (-30000.0)\n`;

export const EDGE_FIND: string = DEFINES + findSource;
export const EDGE_SPREAD: string = DEFINES + spreadSource;

/** Whether a caster may be small enough to lie between the diagonals of a tile. */
function hasSubTileCasters({ isPerspective }: LightFit, { casters, width, worldToView }: ShadowView): boolean {
  for (let i = 0; i < casters.length; i++) {
    const { mesh, center, diagonal } = casters.at(i);
    const distance = isPerspective ? point.copy(center).applyMatrix4(worldToView).z : 1;
    // The bounds of instances and of points say nothing of each one's size.
    if (diagonal * EDGE_TILES < 2 * distance * width || 'getMatrixAt' in mesh.object || 'isPoints' in mesh.object)
      return true;
  }
  return false;
}

type FindUniforms = Record<
  'layer' | 'mapSize' | 'radiusUvPerDepth' | 'baseDepth' | 'diagonalPairs',
  IUniform<number>
> & {
  depths: IUniform<Texture | null>;
  smallStep: IUniform<Vector2>;
};

type SpreadUniforms = {
  tiles: IUniform<Texture | null>;
  axis: IUniform<Vector2>;
  span: IUniform<number>;
  offAxis: IUniform<Vector3>;
};

/** The uniforms of the passes that build an edge map. Whoever runs `EDGE_SPREAD` sets its `tiles` and `axis`. */
export class EdgeInputs {
  readonly find: FindUniforms = {
    depths: { value: null },
    layer: { value: 0 },
    mapSize: { value: 0 },
    radiusUvPerDepth: new FloatUniform(),
    baseDepth: new FloatUniform(),
    smallStep: { value: new Vector2() },
    diagonalPairs: { value: 1 },
  };
  readonly spread: SpreadUniforms = {
    tiles: { value: null },
    axis: { value: new Vector2() },
    span: new FloatUniform(),
    offAxis: { value: new Vector3() },
  };

  write({ array, layer, fit, view }: MapJob): void {
    const { find, spread } = this;
    const scale = fit.planeUnit / view.width;
    const radiusUvPerDepth = fit.size * scale;
    const smallStep = SMALL_STEP / (scale * array.size);
    find.depths.value = array.depths;
    find.layer.value = layer;
    find.mapSize.value = array.size;
    find.radiusUvPerDepth.value = radiusUvPerDepth;
    find.baseDepth.value = fit.baseDepth;
    find.smallStep.value.set(fit.isPerspective ? 0 : smallStep, fit.isPerspective ? smallStep : 0);
    find.diagonalPairs.value = hasSubTileCasters(fit, view) ? DIAGONAL_PAIRS_FOR_SPECKS : 1;

    const widestPenumbra = radiusUvPerDepth * fit.stretch * Math.max(fit.highestCaster - fit.lowestReceiver, 0);
    spread.span.value = Math.min(Math.ceil(widestPenumbra * EDGE_TILES) + 2, EDGE_TILES);
    spread.offAxis.value.x = 0.5 - view.centerX / view.width;
    spread.offAxis.value.y = 0.5 - view.centerY / view.width;
    spread.offAxis.value.z = fit.isPerspective ? view.width : 0;
  }
}
