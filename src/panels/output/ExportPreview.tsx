import { useEffect, useRef, useState, type ReactNode } from 'react';

export interface PreviewRequest {
  readonly width: number;
  readonly height: number;
  readonly transparent: boolean;
  readonly fit: boolean;
  readonly compares: boolean;
  readonly signal: AbortSignal;
}

interface Props extends Omit<PreviewRequest, 'signal'> {
  /** While the picture itself is drawn. */
  readonly isPaused: boolean;
  /** Gives a PNG file. */
  readonly onPreview: (request: PreviewRequest) => Promise<Blob>;
}

/** In pixels. */
const ROOM = { width: 400, height: 240 };
/** Typing a size passes through several. */
const SETTLE_MS = 250;
/** The alpha, of 255, at which a cut shows. */
const VISIBLE_ALPHA = 8;

function reachesEdge({ data, width, height }: ImageData): boolean {
  const isOnEdge = (x: number, y: number) => x === 0 || y === 0 || x === width - 1 || y === height - 1;
  return data.some(
    (alpha, at) => at % 4 === 3 && alpha >= VISIBLE_ALPHA && isOnEdge((at >> 2) % width, Math.floor((at >> 2) / width)),
  );
}

/** The picture that an export would give, small and cropped as it will be. */
export function ExportPreview({ transparent, fit, compares, isPaused, onPreview, ...size }: Props): ReactNode {
  const scale = Math.min(ROOM.width / size.width, ROOM.height / size.height);
  const [width, height] = [size.width, size.height].map((side) => Math.max(Math.round(side * scale), 1));
  const canvas = useRef<HTMLCanvasElement>(null);
  const wanted = [width, height, transparent, fit, compares].join();
  const [shown, setShown] = useState<{ of: string; note?: string }>();

  useEffect(() => {
    if (isPaused) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    async function draw(): Promise<string | undefined> {
      const picture = await createImageBitmap(await onPreview({ width, height, transparent, fit, compares, signal }));
      signal.throwIfAborted();
      const context = Object.assign(canvas.current!, { width, height }).getContext('2d', { willReadFrequently: true })!;
      context.drawImage(picture, 0, 0);
      picture.close();
      const isCut = transparent && !fit && reachesEdge(context.getImageData(0, 0, width, height));
      return isCut ? 'The edge cuts an object or its shadow. Fit takes them in.' : undefined;
    }
    const timer = setTimeout(async () => {
      const note = await draw().catch(({ message }: Error) => `There is no preview: ${message}`);
      if (!signal.aborted) setShown({ of: wanted, note });
    }, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [width, height, transparent, fit, compares, wanted, isPaused, onPreview]);

  const isCurrent = shown?.of === wanted;
  return (
    <figure className="export-preview" aria-busy={!isCurrent}>
      <div style={{ height: ROOM.height }}>
        <canvas ref={canvas} role="img" aria-label="Preview" style={{ width, aspectRatio: width / height }} />
      </div>
      <figcaption aria-live="polite">{isCurrent ? shown.note : 'Drawing the preview…'}</figcaption>
    </figure>
  );
}
