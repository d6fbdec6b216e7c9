import { BufferAttribute, NumberKeyframeTrack, QuaternionKeyframeTrack, VectorKeyframeTrack } from 'three';
import type { BufferGeometry, KeyframeTrack, Matrix4, Mesh, Object3D } from 'three';
import type { Stage } from '../render/stage.ts';

const KEYS_A_SECOND = 30;
const MOST_KEYS = 3600;
const SHAPES_A_SECOND = 12;
const MOST_SHAPES = 96;
/** Vertices times shapes, for one object. Each takes 24 bytes. */
const MOST_SHAPED_VERTICES = 1e6;
const LEAST_CHANGE = 1e-7;

/** Nodes of the export, and the way to give them the stage's present pose. */
export interface Follower {
  readonly nodes: readonly Object3D[];
  follow(): void;
}

export type Pause = (fraction: number) => Promise<void>;

const timesOver = (duration: number, steps: number): number[] =>
  Array.from({ length: steps + 1 }, (_, step) => (duration * step) / steps);

export function placeAt(node: Object3D, matrix: Matrix4): void {
  matrix.decompose(node.position, node.quaternion, node.scale);
  node.quaternion.normalize();
  // A clip hides a piece by a scale of zero, which three takes apart as a scale of one.
  if (matrix.determinant() === 0) node.scale.setFromMatrixScale(matrix);
}

const CHANNELS = [
  ['position', VectorKeyframeTrack, (node: Object3D) => node.position.toArray()],
  ['quaternion', QuaternionKeyframeTrack, (node: Object3D) => node.quaternion.toArray() as number[]],
  ['scale', VectorKeyframeTrack, (node: Object3D) => node.scale.toArray()],
  ['morphTargetInfluences', NumberKeyframeTrack, (node: Object3D) => [...((node as Mesh).morphTargetInfluences ?? [])]],
] as const;

/** A rotation has two quaternions. Some viewers go the long way round between keys of opposite signs. */
function alignSigns(keys: number[][]): void {
  for (let key = 1; key < keys.length; key++) {
    const dot = keys[key].reduce((sum, value, at) => sum + value * keys[key - 1][at], 0);
    if (dot < 0) keys[key] = keys[key].map((value) => -value);
  }
}

/** Plays the stage through, and returns a track for all that changed. It leaves the nodes in their first pose. */
export async function sampleTracks(
  stage: Stage,
  followers: readonly Follower[],
  pause: Pause,
): Promise<KeyframeTrack[]> {
  const { duration } = stage.mounted.document;
  const times = timesOver(duration, Math.min(Math.ceil(duration * KEYS_A_SECOND), MOST_KEYS));
  const channels = followers
    .flatMap(({ nodes }) => nodes)
    .flatMap((node) => CHANNELS.map(([name, Track, read]) => ({ node, name, Track, read, keys: [] as number[][] })));
  function pose(time: number): void {
    stage.posers.pose(time, true);
    stage.scene.updateMatrixWorld();
    for (const follower of followers) follower.follow();
  }
  for (const [step, time] of times.entries()) {
    if (step % KEYS_A_SECOND === 0) await pause(step / times.length);
    pose(time);
    for (const { node, read, keys } of channels) keys.push(read(node));
  }
  pose(0);
  return channels.flatMap(({ node, name, Track, keys }) => {
    if (name === 'quaternion') alignSigns(keys);
    const changes = keys.some((key) => key.some((value, at) => Math.abs(value - keys[0][at]) > LEAST_CHANGE));
    return changes ? new Track(`${node.uuid}.${name}`, times, keys.flat()) : [];
  });
}

/** A geometry that is posed vertex by vertex, as one morph target for each of some times after 0. */
export interface Shapes {
  readonly targets: { position: BufferAttribute[]; normal: BufferAttribute[] };
  /** Blends from each target to the next. */
  trackFor(mesh: Object3D): KeyframeTrack;
}

/** Leaves the stage at time 0. */
export async function sampleShapes(
  stage: Stage,
  geometries: readonly BufferGeometry[],
  pause: Pause,
): Promise<Shapes[]> {
  if (geometries.length === 0) return [];
  const { duration } = stage.mounted.document;
  const room = MOST_SHAPED_VERTICES / Math.max(...geometries.map(({ attributes }) => attributes.position.count));
  const count = Math.ceil(Math.min(duration * SHAPES_A_SECOND, MOST_SHAPES, room));
  const times = timesOver(duration, count);
  const frames: BufferGeometry[][] = [];
  for (const time of times) {
    await pause(time / duration);
    await stage.posers.settle(time);
    frames.push(geometries.map((geometry) => geometry.clone()));
  }
  await stage.posers.settle(0);
  const weights = times.flatMap((_, key) => times.slice(1).map((_time, target) => Number(target + 1 === key)));
  return geometries.map((_, index) => {
    const shifts = (name: string) => {
      const [first, ...later] = frames.map((frame) => frame[index].attributes[name].array as Float32Array);
      return later.map(
        (values) =>
          new BufferAttribute(
            values.map((value, at) => value - first[at]),
            3,
          ),
      );
    };
    return {
      targets: { position: shifts('position'), normal: shifts('normal') },
      trackFor: ({ uuid }) => new NumberKeyframeTrack(`${uuid}.morphTargetInfluences`, times, weights),
    };
  });
}
