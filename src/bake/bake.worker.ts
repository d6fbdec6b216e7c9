import { finishLightmaps } from './finish/finish.ts';
import { layOut, type Layout } from './layout/lay-out.ts';
import type { Answer, Order } from './bake-worker.ts';

let layout: Layout;

const answer = (message: Answer) => postMessage(message);

addEventListener('message', async ({ data }: MessageEvent<Order>) => {
  try {
    if ('traced' in data) return answer({ result: finishLightmaps(layout, data.traced) });
    layout = await layOut(data.request, (progress) => answer({ progress }));
    answer({ result: { width: layout.width, samples: layout.samples } });
  } catch (error) {
    answer({ error: (error as Error).message ?? 'the unwrapper failed' });
  }
});
