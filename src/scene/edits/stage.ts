import { Vector3 } from 'three';
import type { Edit } from './update.ts';
import type { BoundsOf } from '../space/extent.ts';
import { freeSpot, searchCentre, type Wish } from '../space/free-spot.ts';
import { groundOf, stageScale } from '../space/ground.ts';
import { baseOf, type Landing } from '../space/landing.ts';
import { sizeAt } from '../space/neighbours.ts';
import { halfHeightAtUnitDepth } from '../space/view.ts';
import { sidesOf } from '../../math/box.ts';
import { namer } from './items.ts';
import { lightWith, MODEL_SIZE } from './presets.ts';
import { clipSchema } from '../schema/motion.ts';
import { isMoving } from '../time/moving.ts';
import { PARAMETERS } from '../parameters.ts';
import { stem } from '../../text/paths.ts';
import { fromPlacement, longestSide } from '../space/placement.ts';
import {
  createScene,
  objectSchema,
  UNTITLED,
  type SceneCamera,
  type SceneDocument,
  type SceneObject,
} from '../schema.ts';
import { distance, multiply, subtract, type Bounds, type Vector } from '../../math/vector.ts';

const MODEL_COLORS = ['#dcb092', '#7fb5b0', '#f0e6d8', '#e6c36a', '#9aa7d9'];
/** The fraction of the picture that the first model fills, in a view of this aspect. */
const PORTRAIT_FILL = 0.68;
const PORTRAIT_ASPECT = 1.1;
const SAMPLE_SOURCE = 'models/sample.obj';

/** The clip that a new model plays, with its length in seconds. */
interface FirstClip {
  readonly name: string;
  readonly duration: number;
}

type Destination = Wish & { readonly landing?: Landing };

/** From the front right and a little above, through a long lens, as products are shown. */
const STAGE_CAMERA = { position: [4.3, 4.7, 8.8], target: [0.3, 1.2, 0], fov: 30 } as const;

/** A ground, a studio's light and a camera, composed for a model of `MODEL_SIZE` at the origin. */
export function emptyStage(): SceneDocument {
  const unlit = createScene({
    camera: STAGE_CAMERA,
    objects: [
      { name: 'Ground', geometry: { type: 'plane', fade: 0.8 }, castShadow: false, material: { color: '#ececee' } },
    ],
    lights: [],
    // The low light throws wide penumbrae, in which the default counts show bands.
    shadows: { algorithm: 'progressive', searchSamples: 24, filterSamples: 64, translucency: true },
  });
  return lightWith('studio', { base: [0, 0, 0], unit: 1 })(unlit);
}

/** The first screen. Its `src` is relative to the editor's page. */
export function sampleScene(): SceneDocument {
  const stage = emptyStage();
  const sample = { ...modelObject(stage, SAMPLE_SOURCE), name: 'Sample', placeholder: true };
  return { ...stage, objects: [...stage.objects, sample] };
}

/** The scene that shows a bare model: the first screen, with that model dropped on it. */
export function sceneAround(src: string, bounds: Bounds, clip?: FirstClip): SceneDocument {
  return addModel(src, () => bounds, clip)(emptyStage());
}

/** Whether a scene holds more than its ground and a placeholder. */
export function isFurnished(document: SceneDocument): boolean {
  return document.objects.some((object) => !object.placeholder && object !== groundOf(document));
}

/**
 * Stands a model where it landed, or else on the ground and clear of its neighbours, at their size. It takes the place
 * of any placeholder. An untitled scene takes its name, and so do the files that are saved and exported. The first
 * model suits the stage and stands on its middle, and a camera that has not been touched frames it.
 */
export function addModel(src: string, boundsOf: BoundsOf, clip?: FirstClip, where: Destination = {}): Edit {
  return (document) => {
    const name = document.name === UNTITLED ? stem(src) : document.name;
    const kept = { ...document, name, objects: document.objects.filter(({ placeholder }) => !placeholder) };
    const isFirst = !isFurnished(kept);
    const { landing, ...wish }: Destination = isFirst ? {} : where;
    const size = isFirst
      ? MODEL_SIZE * stageScale(kept)
      : sizeAt(kept, landing?.point ?? searchCentre(kept, boundsOf, wish), boundsOf);
    const bounds = boundsOf(src);
    const factor = size / longestSide(bounds);
    const scale: Vector = Number.isFinite(factor) ? [factor, factor, factor] : [1, 1, 1];
    const sides = multiply(sidesOf(bounds), scale);
    const position = landing ? baseOf(landing, sides) : freeSpot(kept, size, boundsOf, wish);
    const model = { ...modelObject(kept, src), ...fromPlacement({ position, rotation: [0, 0, 0], scale }, bounds) };
    const camera = isFirst && isStageCamera(kept.camera) ? portrait(kept.camera, position, sides) : kept.camera;
    if (!clip) return { ...kept, camera, objects: [...kept.objects, model] };
    const objects = [...kept.objects, { ...model, clip: clipSchema.parse({ name: clip.name }) }];
    return { ...kept, camera, objects, duration: durationWith(kept, clip) };
  };
}

const isStageCamera = ({ position, target, fov }: SceneCamera): boolean =>
  distance(position, STAGE_CAMERA.position) + distance(target, STAGE_CAMERA.target) === 0 && fov === STAGE_CAMERA.fov;

/** Moves the camera, without turning it, so that a box on `base` fills the picture alike whether it is tall or flat. */
function portrait(camera: SceneCamera, base: Vector, [width, height, depth]: Vector): SceneCamera {
  const back = new Vector3(...subtract(camera.position, camera.target)).normalize();
  const right = new Vector3(back.z, 0, -back.x).normalize();
  const up = back.clone().cross(right);
  // Few models reach the corners of their box, so it counts as the cylinder inside it.
  const extent = ({ x, y, z }: Vector3) => Math.hypot(width * x, depth * z) + Math.abs(height * y);
  const shown = Math.max(extent(up), extent(right) / PORTRAIT_ASPECT) / PORTRAIT_FILL;
  if (shown === 0) return camera;
  // The shadow falls to the right, and the filter switch lies over the bottom of the view.
  const target = new Vector3(...base).addScaledVector(right, 0.05 * shown).addScaledVector(up, -0.03 * shown);
  target.y += height / 2;
  const position = target.clone().addScaledVector(back, shown / 2 / halfHeightAtUnitDepth(camera.fov));
  return { ...camera, position: rounded(position), target: rounded(target) };
}

const rounded = (point: Vector3): Vector =>
  [point.x, point.y, point.z].map((at) => Number(at.toPrecision(4))) as [number, number, number];

/** Where nothing else moves yet, whole runs of the clip, so that it does not jump when playing starts again. */
function durationWith(document: SceneDocument, { duration }: FirstClip): number {
  if (isMoving(document) || duration <= 0) return document.duration;
  return Math.min(Number((duration * Math.ceil(document.duration / duration)).toFixed(3)), PARAMETERS.duration.max);
}

/** The colour of the next object to be added. */
export function nextColor({ objects }: SceneDocument): string {
  const solids = objects.filter(({ geometry }) => geometry.type !== 'plane' && geometry.type !== 'group');
  return MODEL_COLORS[solids.length % MODEL_COLORS.length];
}

function modelObject(document: SceneDocument, src: string): SceneObject {
  return objectSchema.parse({
    ...namer(document)('object', stem(src)),
    geometry: { type: 'model', src },
    material: { color: nextColor(document) },
  });
}
