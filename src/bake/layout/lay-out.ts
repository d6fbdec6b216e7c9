import { Box3, Vector3 } from 'three';
import { Initialize } from 'watlas';
import type { Bounds, Vector } from '../../math/vector.ts';
import { LARGEST_ATLAS } from '../../model/lightmaps.ts';
import type { BakeSurface } from '../surface.ts';
import { cornerUvs, packAtlas, type ChartedSurface, type PackedAtlas } from './atlas.ts';
import { Barriers } from './barriers.ts';
import { unwrap, type Charts } from './charts.ts';
import { linkTexels, type Links } from './links.ts';
import { ownCharts } from './own-charts.ts';
import { placeProbes, probeCounts, SAMPLES_PER_PROBE, type ProbeLayout } from './probes.ts';
import { findJoins, type Joins } from './joins.ts';
import { sidesOf } from './sides.ts';
import { createSamples, sampleTexels, type Samples } from './texels.ts';
import { triangleOf } from './triangles.ts';

/** All in the tracing space. */
export interface LayoutRequest {
  readonly surfaces: readonly BakeSurface[];
  /** The camera and the lamps. */
  readonly eyes: readonly Vector[];
  readonly probeBounds: Bounds;
  /** The length in the world of that space's unit, and the texels along a unit of the world if the user has said. */
  readonly unit: number;
  readonly texelsPerUnit: number | undefined;
}

export interface Layout extends Links, Joins {
  readonly width: number;
  readonly height: number;
  /** Along a unit of the world. */
  readonly texelsPerUnit: number;
  readonly uvs: ReadonlyMap<string, Float32Array>;
  /** The atlas's texels, and then rows for the probes. */
  readonly samples: Samples;
  readonly barriers: Barriers;
  readonly probes: ProbeLayout;
}

/** Where the user states no density. Twice as many take twice as long to bake. */
const USUAL_TEXELS = 250_000;
/** The fraction of an atlas that large charts can fill. */
const BEST_FILL = 0.8;
const CHARTING_FRACTION = 0.7;

const roundedDown = (value: number): number => {
  const step = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((Math.floor(value / step) * step).toPrecision(2));
};

function chartAll({ surfaces, eyes }: LayoutRequest, onProgress: (fraction: number) => void): ChartedSurface[] {
  const shapes = new Map(surfaces.map((surface) => [surface.shapeKey, surface]));
  const total = [...shapes.values()].reduce((sum, { flags }) => sum + flags.length, 0);
  const charts = new Map<string, Charts>();
  let done = 0;
  for (const [key, surface] of shapes) {
    charts.set(key, ownCharts(surface) ?? unwrap(surface, (count) => onProgress((done += count) / total)));
  }
  const points = eyes.map((eye) => new Vector3(...eye));
  return surfaces.map((surface) => ({ ...surface, ...charts.get(surface.shapeKey)!, ...sidesOf(surface, points) }));
}

/** An automatic density is lowered until the charts fit. A stated one is refused. */
function packToFit(
  surfaces: readonly ChartedSurface[],
  request: LayoutRequest,
): PackedAtlas & { texelsPerUnit: number } {
  let area = 0;
  for (const surface of surfaces) {
    surface.backDensities.forEach((back, index) => (area += triangleOf(surface, index).getArea() * (1 + back ** 2)));
  }
  area *= request.unit ** 2;
  if (area === 0) throw new Error('it has no still surface to bake');
  let texelsPerUnit = request.texelsPerUnit ?? roundedDown(Math.sqrt(USUAL_TEXELS / area));
  for (let lastSide = Infinity; ;) {
    const leastSide = texelsPerUnit * Math.sqrt(area / BEST_FILL);
    const atlas = leastSide <= LARGEST_ATLAS ? packAtlas(surfaces, texelsPerUnit * request.unit) : undefined;
    const side = atlas ? Math.max(atlas.width, atlas.height) : leastSide;
    if (atlas && side <= LARGEST_ATLAS) return { ...atlas, texelsPerUnit };
    const fitting = roundedDown((0.85 * texelsPerUnit * LARGEST_ATLAS) / side);
    const limit = `the limit of ${LARGEST_ATLAS} texels a side`;
    if (request.texelsPerUnit)
      throw new Error(`at ${texelsPerUnit} texels per unit its atlas is over ${limit}; try ${fitting}`);
    if (side > 0.95 * lastSide) throw new Error(`its surfaces fall into more charts than fit within ${limit}`);
    [texelsPerUnit, lastSide] = [fitting, side];
  }
}

/** Gives each surface its texels, and finds all about them that needs no light. */
export async function layOut(request: LayoutRequest, onProgress: (fraction: number) => void): Promise<Layout> {
  await Initialize();
  const surfaces = chartAll(request, (fraction) => onProgress(CHARTING_FRACTION * fraction));
  const atlas = packToFit(surfaces, request);
  const { width, height, texelsPerUnit } = atlas;
  const probeBounds = new Box3().setFromArray(request.probeBounds.flat());
  const { x, y, z } = probeCounts(probeBounds);
  const samples = createSamples(width * (height + Math.ceil((x * y * z * SAMPLES_PER_PROBE) / width)));
  const barriers = new Barriers(surfaces);
  return {
    width,
    height,
    texelsPerUnit,
    samples,
    uvs: new Map(surfaces.map((surface) => [surface.id, cornerUvs(atlas, surface)])),
    ...linkTexels(atlas, sampleTexels(atlas, samples), samples, barriers),
    barriers,
    ...findJoins(atlas, 1 / (texelsPerUnit * request.unit)),
    probes: placeProbes(probeBounds, samples, width * height, barriers),
  };
}
