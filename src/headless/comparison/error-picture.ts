import { TracedPicture } from '../../raytrace/traced-picture.ts';
import type { Stage } from '../../render/stage.ts';
import type { Spot } from '../../state/comparing.ts';
import { ErrorPainter, type Verdict } from '../../viewport/compare/error-painter.ts';
import { Pictures, type Trace } from '../../viewport/compare/pictures.ts';
import { LARGEST_SIDE } from '../protocol.ts';
import { drawBands, type Frame } from '../tiles.ts';

/** The scene stands still, so one trace serves. */
class Reference extends TracedPicture implements Trace {
  isDone = true;
  halt = undefined;
  follow = (): boolean => true;
}

/** The error view as bands of pixels. It is one tile, since the score is of the whole. */
export function drawErrors(
  stage: Stage,
  frame: Frame & { readonly view: 'lit' | 'visibility' },
  magnifier: Spot | undefined,
  onVerdict: (verdict: Verdict) => void,
): AsyncGenerator<Uint8Array> {
  const { view, width, height, signal } = frame;
  return drawBands(stage, frame, LARGEST_SIDE, async ({ keep, onProgress }) => {
    const reference = new Reference(stage);
    const [pictures, painter] = [new Pictures(stage, () => reference), new ErrorPainter()];
    try {
      if (stage.firstLight || stage.mounted.environment) {
        await reference.trace({ view: 'visibility', width, height }, { signal, onProgress });
      }
      onVerdict(painter.paint(pictures, { view, width, height, isFinal: true }, magnifier));
      await keep();
    } finally {
      for (const part of [painter, pictures, reference]) part.dispose();
    }
  });
}
