import { createReadStream } from 'node:fs';
import { surfaceArea } from '../formats/mesh/surface-area.ts';
import type { Model } from '../formats/model.ts';
import { CHUNK_BYTES, readModel } from '../formats/read-model.ts';
import { blameFile, readableSize } from './files.ts';
import { print, showProgress } from './terminal.ts';

interface Report extends Pick<Model, 'bounds' | 'materials' | 'warnings'> {
  readonly triangles: number;
  readonly area: number;
  readonly missingFiles: readonly string[];
}

function describe({ triangles, bounds: [min, max], area, materials, warnings }: Report): string {
  const rounded = (value: number) => Number(value.toPrecision(6));
  const rows = [
    ['Triangles', triangles],
    ['Bounds', `(${min.join(', ')}) to (${max.join(', ')})`],
    ['Size', max.map((high, axis) => rounded(high - min[axis])).join(' x ')],
    ['Area', rounded(area)],
    ['Materials', materials.map(({ name }) => name).join(', ') || 'none'],
    ...warnings.map((warning) => ['Warning', warning]),
  ];
  return rows.map(([label, value]) => `${label}`.padEnd(11) + value).join('\n');
}

/** `shadowlab inspect` */
export async function inspect(path: string, { json }: { json?: boolean }): Promise<void> {
  const size = await readableSize(path).catch(blameFile(path));
  const chunks = () => createReadStream(path, { highWaterMark: CHUNK_BYTES });
  const model = await readModel({ name: path, size, chunks }, { onProgress: showProgress });
  const report: Report = {
    triangles: model.indices.length / 3,
    bounds: model.bounds,
    area: surfaceArea(model),
    materials: model.materials,
    missingFiles: [],
    warnings: model.warnings,
  };
  print(json ? JSON.stringify(report) : describe(report));
}
