import { WebGLRenderTarget } from 'three';
import type { ShadowAlgorithm } from '../../../materials/options.ts';
import type { Vector } from '../../math/vector.ts';
import type { ViewCamera } from '../../render/camera.ts';
import type { Stage } from '../../render/stage.ts';
import type { TracedShot } from '../../raytrace/traced-picture.ts';
import type { Spot } from '../../state/comparing.ts';
import { IdPass } from '../selection/id-pass.ts';
import { surfaceSeen } from '../selection/surface-seen.ts';
import { differencesOf, findPenumbra, type Penumbra } from './penumbra.ts';
import { within } from './snapshot.ts';

/** Of the pictures that are searched, in pixels. */
const LONGEST_SIDE = 256;
/** PCSS finds what a light's size blurs. Under a light without one, only a fixed blur differs from Hard. */
const SOFT_FILTERS: readonly ShadowAlgorithm[] = ['pcss', 'pcf'];

/**
 * Looks for where a soft filter differs from Hard in the picture itself, so that any light counts as much as it shows.
 * It draws on the canvas, so call it only ahead of a frame.
 */
export function surveyPenumbra(stage: Stage, view: TracedShot['view']): Penumbra | undefined {
  const { renderer } = stage;
  const canvas = renderer.domElement;
  const scale = Math.min(LONGEST_SIDE / Math.max(canvas.width, canvas.height), 1);
  const [width, height] = [canvas.width, canvas.height].map((side) => Math.max(Math.round(side * scale), 1));
  function pixelsUnder(algorithm: ShadowAlgorithm): Uint8Array {
    const [gl, pixels] = [renderer.getContext(), new Uint8Array(4 * width * height)];
    within(renderer, 0, 0, { width, height }, () => stage.rasterise({ view }, { algorithm }));
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return pixels;
  }
  const hard = pixelsUnder('hard');
  for (const filter of SOFT_FILTERS) {
    const found = findPenumbra(differencesOf(hard, pixelsUnder(filter), { width, height }));
    if (found) return found;
  }
  return undefined;
}

/** The point of the world that a camera sees at a spot of its picture. Nothing over the background. */
export function pointAt(stage: Stage, seeing: ViewCamera, aspect: number, { x, y }: Spot): Vector | undefined {
  const { renderer, scene } = stage;
  const camera = seeing.clone();
  const sliver = 1e-3;
  camera.setViewOffset(aspect, 1, x * aspect - sliver / 2, y - sliver / 2, sliver, sliver);
  const [pass, target] = [new IdPass(), new WebGLRenderTarget(1, 1)];
  const seen = surfaceSeen({ renderer, pass, target }, [scene], stage.arrange({ view: 'lit', camera }));
  for (const part of [pass, target]) part.dispose();
  return seen?.point.toArray();
}
