import { loadModel } from '../../src/formats/load-model.ts';

/** The colour of a triangle whose `a.mtl` gives this one. */
export async function loadColored(color: string) {
  const blob = new Blob(['mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3']);
  const companions = { paths: ['a.mtl'], open: async () => new Blob([`newmtl m\nKd ${color}`]) };
  return JSON.stringify((await loadModel({ name: 'a.obj', blob, companions })).materials);
}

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
