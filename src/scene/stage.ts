import type { Edit } from './edits.ts';
import { PARAMETERS } from './parameters.ts';
import { fromPlacement, longestSide, toPlacement } from './placement.ts';
import { createScene, freeId, objectSchema, type SceneDocument, type SceneObject } from './schema.ts';
import { stem } from './sources.ts';
import { add, distance, type Bounds, type Vector } from './vector.ts';

/** The longest side of a model on a plane of the default size. */
const MODEL_SIZE = 3;
const MODEL_COLORS = ['#f0e6d8', '#e08e6d', '#7fb5b0', '#e6c36a', '#9aa7d9'];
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
    camera: { position: [4.6, 5, 9.6], target: [0.5, 1.3, 0], fov: 40 },
    ambient: { color: '#b4c6f0', intensity: 0.16 },
    objects: [{ name: 'Ground', castShadow: false, material: { color: '#c4c2be' } }],
    lights: [
      {
        type: 'spot',
        position: [-3.2, 5, 2.4],
        target: [0.4, 0.4, -0.2],
        color: '#fff1dc',
        intensity: 1.3,
        range: 40,
        radius: 0.25,
        innerAngle: 24,
        outerAngle: 42,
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

/** The scene that shows a bare model. */
export function sceneAround(src: string, bounds: Bounds): SceneDocument {
  return addModel(src, () => bounds)(emptyStage(stem(src)));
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
  // Rings of six, twelve, … places round the centre, each starting to the right of it.
  for (let ring = 0; ring <= taken.length; ring++) {
    const places = Math.max(6 * ring, 1);
    for (let place = 0; place < places; place++) {
      const angle = (2 * Math.PI * place) / places;
      const reach = 1.1 * size * ring;
      const position = add(centre, [reach * Math.cos(angle), 0, reach * Math.sin(angle)]);
      const isClear = (other: Spot) => distance(position, other.position) >= (size + other.size) / 2;
      if (taken.every(isClear)) return { position, size };
    }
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
