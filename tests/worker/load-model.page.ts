import { loadModel } from '../../src/formats/load-model.ts';

/** Loads `text` behind several chunks' worth of comments. */
export async function load(text: string, shouldCancel: boolean) {
  const controller = new AbortController();
  const fractions: number[] = [];
  const onProgress = (fraction: number) => (shouldCancel ? controller.abort() : fractions.push(fraction));
  const blob = new Blob(['# padding\n'.repeat(300_000), text]);
  return loadModel({ name: 'a.obj', blob }, { onProgress, signal: controller.signal }).then(
    ({ indices }) => ({ corners: indices.length, fractions }),
    String,
  );
}
