import { WEBGPU_FLAGS } from '../../support/webgpu-flags.ts';
import { withBrowser } from '../browser.ts';
import { isFilter, labelOf, withThree } from '../contenders.ts';
import { runRace, type Race } from '../frames/race.ts';
import { printTable, sizesFor, whole, type Bench } from '../suite.ts';

const page = 'webgpu/webgpu.html';

/** `shadowlab/webgpu` beside `WebGPURenderer`'s own PCF: whole frames under one light, and scripts among 3,000 meshes. */
export default async function webgpu(bench: Bench) {
  const contenders = withThree(bench.contenders?.filter(isFilter) ?? ['pcss']);
  const labels = contenders.slice(1).map(labelOf);
  await withBrowser(async (context) => {
    const rows: string[][] = [];
    for (const scene of bench.scenes ?? (['spot', 'point', 'directional'] as const)) {
      const entrants = contenders.map((contender) => ({ scene, contender }));
      const race: Race = { page, entrants, sizes: sizesFor(bench, 1280), motions: ['light', 'camera'], rounds: 7 };
      for (const { size, costs } of await runRace(context, race, bench)) {
        const ratios = contenders.map((_, i) => costs.map((all) => (all[i].frameMs / all[0].frameMs).toFixed(2)));
        rows.push([scene, size, whole(costs[0][0].frameMs), ...ratios.slice(1).map((pair) => pair.join(' / '))]);
      }
    }
    printTable(
      "Frame time over WebGPURenderer's PCF, with the light moving / with only the camera moving (target for pcss: 1.6)",
      ['Scene', 'Size', "three's PCF, ms", ...labels],
      rows,
    );

    const race: Race = {
      page,
      entrants: contenders.map((contender) => ({ scene: 'busy', contender })),
      sizes: [{ width: 96, height: 60 }],
      motions: ['nothing', 'one mesh', 'all meshes'],
      rounds: 7,
      warmUp: 3,
    };
    const [{ costs }] = await runRace(context, race, bench);
    printTable(
      'Script time and draw calls for a frame of 3,000 meshes',
      ['What moves', ...["three's PCF", ...labels].flatMap((label) => [`${label}, ms`, 'Draw calls'])],
      costs.map((all, row) => [
        race.motions[row],
        ...all.flatMap(({ scriptMs, drawCalls }) => [scriptMs.toFixed(1), whole(drawCalls)]),
      ]),
    );
  }, WEBGPU_FLAGS);
}
