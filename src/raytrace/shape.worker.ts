import { buildShape, type ShapeSource } from './build-shape.ts';

self.addEventListener('message', ({ data }: MessageEvent<ShapeSource[]>) => {
  const shapes = data.map(buildShape);
  self.postMessage(shapes, { transfer: shapes.map(({ words }) => words.buffer) });
});
