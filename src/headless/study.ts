import { blame } from '../formats/file-set.ts';
import type { AssetStore } from '../storage/assets.ts';
import { openServedFile } from '../storage/served-file.ts';
import type { StudyFiles, StudyOrder, StudyProgress } from '../study/plan.ts';
import { toCsv, toJson } from '../study/tables.ts';
import { studyScene } from './study-rig.ts';

/** Studies the file that the server offers. */
export async function studyServedFile(
  assets: AssetStore,
  order: StudyOrder,
  onProgress: (progress: StudyProgress) => void,
): Promise<StudyFiles> {
  const opened = await openServedFile({ assets });
  const result = await studyScene(opened.document, assets, order, { onProgress }).catch(blame(order.file));
  const charts = order.wantsChart ? await import('../study/charts.ts') : undefined;
  return {
    csv: toCsv(result.rows),
    json: toJson(result.rows),
    svg: charts?.toSvg(charts.drawCharts(result)),
    warnings: [...opened.warnings, ...result.warnings],
  };
}
