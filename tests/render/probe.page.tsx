import { Canvas } from '@react-three/fiber';
import { createRoot } from 'react-dom/client';
import { Vector2 } from 'three';
import { explainDepthTest, explainTrace } from '../../src/probe/explain.ts';
import { Prober, type Reading } from '../../src/probe/prober.ts';
import { judge } from '../../src/probe/verdict.ts';
import { createScene } from '../../src/scene/schema.ts';
import { AssetStore } from '../../src/storage/assets.ts';
import { CANVAS_SETTINGS, SceneView } from '../../src/viewport/SceneView.tsx';
import type { Stage } from '../../src/render/stage.ts';

const [WIDTH, HEIGHT] = [96, 64];
const root = createRoot(document.body.appendChild(document.createElement('div')));
const assets = new AssetStore();
let stage: Stage;
let prober: Prober;
const light = () => stage.mounted.document.lights[0];

export async function show(fields: object) {
  const document = createScene(fields);
  stage = await new Promise<Stage>((resolve) =>
    root.render(
      <Canvas {...CANVAS_SETTINGS} frameloop="never" style={{ width: WIDTH, height: HEIGHT }}>
        <SceneView {...{ document, assets }} images={new Map()} view="lit" ref={(it) => void (it && resolve(it))} />
      </Canvas>,
    ),
  );
  prober ??= new Prober(stage);
}

/** The visibility view as the canvas holds it, by rows from the bottom. */
export function visibilityRows() {
  const gl = stage.renderer.getContext();
  const bytes = new Uint8Array(4 * WIDTH * HEIGHT);
  stage.rasterise({ view: 'visibility' });
  gl.readPixels(0, 0, WIDTH, HEIGHT, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return Array.from({ length: HEIGHT }, (_, y) => Array.from({ length: WIDTH }, (__, x) => bytes[4 * (y * WIDTH + x)]));
}

function describe({ visibility, trace, position, algorithm, remarks }: Reading) {
  const steps = trace ? [trace.isMapped ? explainDepthTest(trace.depthTest) : '', explainTrace(trace, algorithm)] : [];
  return { visibility, trace, sentence: [...remarks, ...steps].join(' '), position: position.toArray() };
}

export function read(pixels: [number, number][]) {
  return pixels.map(([x, y]) => {
    const reading = prober.read(new Vector2(x, y), light());
    return typeof reading === 'string' ? { sentence: reading } : describe(reading);
  });
}

export const truthAt = (x: number, y: number) =>
  prober.traceTruth(new Vector2(x, y), light(), new AbortController().signal);

/** Readings with the verdict on each, against the ray tracer or, if given, a visibility that geometry dictates. */
export async function diagnose(pixels: [number, number][], known: number | null) {
  const found = [];
  for (const [x, y] of pixels) {
    const reading = prober.read(new Vector2(x, y), light());
    if (typeof reading === 'string') throw new Error(reading);
    const truth = known ?? (await truthAt(x, y));
    found.push({ ...describe(reading), truth, ...judge(reading, truth) });
  }
  return found;
}
