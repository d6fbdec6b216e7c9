import { updateSection, type Edit } from './edits.ts';
import { PARAMETERS } from './parameters.ts';
import { fromPlacement, longestSide, toPlacement } from './placement.ts';
import { createScene, freeId, objectSchema, type SceneDocument, type SceneObject } from './schema.ts';
import { stem } from './sources.ts';
import { add, subtract, type Bounds, type Vector } from './vector.ts';

/** The longest side of a model on a plane of the default size. */
const MODEL_SIZE = 3;
const MODEL_COLORS = ['#f0b48c', '#7fb5b0', '#f0e6d8', '#e6c36a', '#9aa7d9'];
const SAMPLE_SOURCE = 'models/sample.obj';

/** The bounds of the model at a `src`, in its file's coordinates. */
type BoundsOf = (src: string) => Bounds;

interface Spot {
  readonly position: Vector;
  readonly size: number;
}

/** A plane, a light and a camera, composed for a model of `MODEL_SIZE` at the origin. */
export function emptyStage(name?: string): SceneDocument {
  return createScene({
    name,
    camera: { position: [4, 5.5, 9.2], target: [0.55, 1.5, 0], fov: 40 },
    background: '#242833',
    ambient: { color: '#b4c6f0', intensity: 0.13 },
    objects: [{ name: 'Ground', castShadow: false, material: { color: '#c8ccd4' } }],
    lights: [
      {
        type: 'spot',
        position: [-2.4, 4.6, 2],
        target: [0.8, 0.4, -0.4],
        color: '#fff1dc',
        intensity: 1.35,
        range: 40,
        radius: 0.16,
        innerAngle: 22,
        outerAngle: 44,
      },
    ],
  });
}

/** The first screen. Its `src` is relative to the editor's page. */
export function sampleScene(): SceneDocument {
  const stage = emptyStage();
  const sample = { ...modelObject(stage, SAMPLE_SOURCE), name: 'Sample', placeholder: true };
  return { ...stage, objects: [...stage.objects, sample] };
}

/** The scene that shows a bare model, from closer than the first screen, which makes room for the light. */
export function sceneAround(src: string, bounds: Bounds): SceneDocument {
  const scene = addModel(src, () => bounds)(emptyStage(stem(src)));
  return updateSection('camera', { position: [2.8, 3.8, 7.2], target: [0.5, 1.1, 0] })(scene);
}

/** The plane that models land on: the first one. */
export function groundOf({ objects }: SceneDocument): SceneObject | undefined {
  return objects.find(({ geometry }) => geometry.type === 'plane');
}

/** Stands a model on the ground, at the size of its neighbours and clear of them, in place of any placeholder. */
export function addModel(src: string, boundsOf: BoundsOf): Edit {
  return (document) => {
    const kept = { ...document, objects: document.objects.filter(({ placeholder }) => !placeholder) };
    const { position, size } = freeSpot(kept, boundsOf);
    const bounds = boundsOf(src);
    const factor = size / longestSide(bounds);
    const scale: Vector = Number.isFinite(factor) ? [factor, factor, factor] : [1, 1, 1];
    const model = { ...modelObject(kept, src), ...fromPlacement({ position, rotation: [0, 0, 0], scale }, bounds) };
    return { ...kept, objects: [...kept.objects, model] };
  };
}

function modelObject({ objects, lights }: SceneDocument, src: string): SceneObject {
  const models = objects.filter(({ geometry }) => geometry.type === 'model');
  return objectSchema.parse({
    id: freeId('object', new Set([...objects, ...lights].map(({ id }) => id))),
    name: stem(src),
    geometry: { type: 'model', src },
    material: { color: MODEL_COLORS[models.length % MODEL_COLORS.length] },
  });
}

function freeSpot(document: SceneDocument, boundsOf: BoundsOf): Spot {
  const taken = document.objects.flatMap((object): Spot[] => {
    if (object.geometry.type !== 'model') return [];
    const bounds = boundsOf(object.geometry.src);
    return [{ position: toPlacement(object, bounds).position, size: longestSide(bounds, object.scale) }];
  });
  const ground = groundOf(document);
  const centre = ground?.position ?? taken[0]?.position ?? [0, 0, 0];
  const size = Math.min(taken[0]?.size || Infinity, MODEL_SIZE * stageScale(document));
  const isClear = (position: Vector) =>
    taken.every((other) => {
      const [x, , z] = subtract(position, other.position);
      return Math.max(Math.abs(x), Math.abs(z)) >= (size + other.size) / 2;
    });
  // Ever larger squares of a grid round the centre: beside it first, then behind, and last in front.
  for (let ring = 0; ring <= taken.length; ring++) {
    const steps = Array.from({ length: 2 * ring + 1 }, (_, index) => Math.ceil(index / 2) * (-1) ** index * 1.1 * size);
    const places = steps.flatMap((z) => steps.map((x) => add(centre, [-x, 0, z])));
    const position = places.find(isClear);
    if (position) return { position, size };
  }
  // Only a model that dwarfs the stage leaves no place, and then its middle is as good as any.
  return { position: centre, size };
}

/** How many times larger than the default stage a scene is, going by its ground. */
export function stageScale(document: SceneDocument): number {
  const ground = groundOf(document);
  if (ground?.geometry.type !== 'plane') return 1;
  const [width, depth] = ground.geometry.size;
  const side = Math.min(Math.abs(width * ground.scale[0]), Math.abs(depth * ground.scale[2]));
  return side / PARAMETERS.planeSize.default || 1;
}
