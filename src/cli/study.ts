import { writeFile } from 'node:fs/promises';
import type { StudyRequest } from '../study/plan.ts';
import type { Size } from './arguments.ts';
import { blameFile } from './files.ts';
import { askRenderPage, listenToProgress } from './render-page.ts';
import { print, showProgress, tell } from './terminal.ts';

interface StudyOptions extends Omit<StudyRequest, keyof Size> {
  readonly size: Size;
  readonly json?: boolean;
  readonly chart?: string;
  readonly gpu?: boolean;
}

/** `shadowlab study` */
export async function study(file: string, { size, json, chart, gpu, ...settings }: StudyOptions): Promise<void> {
  const request = { ...size, ...settings, file, wantsChart: chart !== undefined };
  const files = await askRenderPage(file, { output: chart, gpu }, async (page) => {
    await listenToProgress(page);
    return page.evaluate(
      (asked) => window.shadowlab.study(asked, window.tellProgress).catch((error: Error) => error.message),
      request,
    );
  });
  showProgress(1);
  for (const warning of files.warnings) tell(`warning: ${warning}`);
  // The rows come first, so that a full disk does not cost the measurements.
  print(json ? files.json : files.csv);
  if (chart !== undefined) await writeFile(chart, files.svg!).catch(blameFile(chart));
}
