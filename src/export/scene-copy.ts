import { Bone, Group, Matrix4, Mesh, Scene, Skeleton, SkinnedMesh } from 'three';
import type { BufferGeometry, KeyframeTrack, Object3D } from 'three';
import type { Lightmaps } from '../model/lightmaps.ts';
import { usedMaterials } from '../render/geometry/model-geometry.ts';
import type { LightNode } from '../render/lights/three-light.ts';
import type { MaterialDescription } from '../render/material/material-description.ts';
import type { PartMaterial } from '../render/material/part-material.ts';
import type { Stage } from '../render/stage.ts';
import { fadeOf } from '../scene/schema/geometry.ts';
import type { SceneLight, SceneObject } from '../scene/schema.ts';
import { isMoving, isStill, travels } from '../scene/time/moving.ts';
import { childrenOf, isGroup, isLight, isShown, type SceneItem } from '../scene/tree.ts';
import type { AssetStore } from '../storage/assets.ts';
import { placeAt, sampleShapes, sampleTracks, type Follower, type Pause, type Shapes } from './animation.ts';
import { BakedParts, suitsBaking } from './baked-parts.ts';
import { cornersOf, fadingPlane, gltfVertices, partGeometry } from './geometry.ts';
import { aimLike, gltfLight } from './lights.ts';
import { fades, gltfMaterial, type LeaveOut } from './materials.ts';

type Source = Mesh<BufferGeometry, PartMaterial | PartMaterial[]>;

/** The visible part of a stage, as the plain objects of three's that its glTF exporter knows. */
export class SceneCopy {
  readonly scene: Scene = new Scene();
  readonly tracks: KeyframeTrack[] = [];
  readonly #stage: Stage;
  readonly #assets: AssetStore;
  readonly #lightmaps: Lightmaps | undefined;
  readonly #leaveOut: LeaveOut;
  readonly #mounted = new Map<string, Object3D>();
  readonly #followers: Follower[] = [];
  readonly #skins = new Map<SceneObject, SkinnedMesh>();
  readonly #shapes = new Map<SceneObject, Shapes>();
  /** Objects that show the same model share its vertices, and if they look alike, their materials too. */
  readonly #vertices = new Map<unknown, BufferGeometry>();
  readonly #alike = new Map<string, Mesh>();
  readonly #baked = new BakedParts();

  /** With `lightmaps`, still objects take their light with them. */
  constructor(stage: Stage, assets: AssetStore, lightmaps: Lightmaps | undefined, leaveOut: LeaveOut) {
    this.#stage = stage;
    this.#assets = assets;
    this.#lightmaps = lightmaps;
    this.#leaveOut = leaveOut;
    stage.scene.traverse((node) => this.#mounted.has(node.name) || this.#mounted.set(node.name, node));
  }

  async build(pause: (fraction: number, label: string) => Promise<void>): Promise<void> {
    const stage = this.#stage;
    const { document } = stage.mounted;
    await this.#sampleDeforming((fraction) => pause(fraction, 'Sampling cloth and clips'));
    stage.arrange({ view: 'lit' });
    this.#addMembers(this.scene, undefined);
    if (this.#lightmaps) {
      await this.#baked.paint(stage, this.#lightmaps, (fraction) => pause(fraction, 'Painting the baked texture'));
    }
    if (!isMoving(document)) return;
    this.tracks.push(
      ...(await sampleTracks(stage, this.#followers, (fraction) => pause(fraction, 'Sampling motions'))),
    );
  }

  #meshOf({ id }: SceneObject): Source {
    return this.#mounted
      .get(id)!
      .children.find((child) => child instanceof Mesh && !(child instanceof SkinnedMesh)) as Source;
  }

  async #sampleDeforming(pause: Pause): Promise<void> {
    const { posers, mounted } = this.#stage;
    const shown = mounted.document.objects.filter((object) => isShown(mounted.document, object));
    // While it plays, a clip has a skinned mesh stand in, unless it has too many morphs.
    posers.pose(0, true);
    for (const object of shown) {
      const skin = object.clip && this.#mounted.get(object.id)!.children.find((child) => child instanceof SkinnedMesh);
      if (skin) this.#skins.set(object, skin);
    }
    posers.pose(0);
    const shaped = shown.filter((object) => {
      const { geometry, clip } = object;
      if (geometry.type !== 'model') return geometry.type === 'cloth';
      return clip && !this.#skins.has(object) && this.#assets.model(geometry.src).animation;
    });
    const shapes = await sampleShapes(
      this.#stage,
      shaped.map((object) => this.#meshOf(object).geometry),
      pause,
    );
    shaped.forEach((object, index) => this.#shapes.set(object, shapes[index]));
  }

  #addMembers(parent: Object3D, id: string | undefined): void {
    for (const item of childrenOf(this.#stage.mounted.document, id).filter(({ visible }) => visible)) {
      if (item.motions.some(({ type }) => type === 'scroll')) this.#leaveOut('the scrolling of textures');
      parent.add(Object.assign(isLight(item) ? this.#light(item) : this.#object(item), { name: item.name }));
    }
  }

  #follow(follower: Follower, moves: boolean): void {
    follower.follow();
    if (moves) this.#followers.push(follower);
  }

  #isStill(item: SceneItem): boolean {
    return isStill(this.#stage.mounted.document, item);
  }

  #light(item: SceneLight): Object3D {
    const source = this.#mounted.get(item.id) as LightNode;
    const light = gltfLight(this.#stage.describeLight(source));
    this.#follow({ nodes: [light], follow: () => aimLike(light, source) }, !this.#isStill(item));
    if (this.#lightmaps && !this.#isStill(item)) this.#leaveOut('the light of moving lamps on baked surfaces');
    return light;
  }

  #object(item: SceneObject): Object3D {
    const group = new Group();
    const { matrix } = this.#mounted.get(item.id)!;
    this.#follow({ nodes: [group], follow: () => placeAt(group, matrix) }, travels(item));
    if (isGroup(item)) this.#addMembers(group, item.id);
    else this.#addParts(group, item);
    return group;
  }

  #addParts(group: Group, item: SceneObject): void {
    const source = this.#meshOf(item);
    const model = item.geometry.type === 'model' ? this.#assets.model(item.geometry.src) : undefined;
    const uvs = this.#lightmaps?.uvs.get(item.id);
    if (this.#lightmaps && !uvs && item.castShadow) this.#leaveOut('the shadows of moving objects on baked surfaces');
    const skin = this.#skins.get(item);
    const skeleton = skin && this.#skeleton(group, skin);
    [source.material].flat().forEach(({ description }, index) => {
      const part = Array.isArray(source.material) ? index : undefined;
      const { first, corners } = cornersOf(source.geometry, part);
      if (corners.length === 0) return;
      const mesh =
        uvs && suitsBaking(description)
          ? this.#baked.add(
              source.geometry,
              corners,
              uvs.subarray(4 * first, 4 * (first + corners.length)),
              description,
            )
          : this.#litPart(item, part, description, skeleton);
      mesh.name = (model && model.materials[usedMaterials(model)[index]]?.name) || `${item.name} mesh`;
      (mesh.material as PartMaterial).name ||= mesh.name;
      mesh.userData = { castShadow: item.castShadow, receiveShadow: item.receiveShadow };
      if (!skeleton) placeAt(mesh, source.matrix);
      group.add(mesh);
    });
  }

  #litPart(item: SceneObject, part: number | undefined, look: MaterialDescription, skeleton?: Skeleton): Mesh {
    const source = this.#meshOf(item);
    const [skin, shapes] = [this.#skins.get(item), this.#shapes.get(item)];
    const scale = Math.cbrt(Math.abs(source.matrixWorld.determinant())) || 1;
    const key = JSON.stringify([
      item.geometry,
      item.material,
      item.parts,
      part,
      look.physical?.transmission && scale,
      (skin || shapes) && item.id,
    ]);
    if (!this.#alike.has(key)) {
      const geometry = fades(look) ? fadingPlane(fadeOf(item.geometry)) : (skin ?? source).geometry;
      if (!this.#vertices.has(geometry)) this.#vertices.set(geometry, gltfVertices(geometry));
      const vertices = this.#vertices.get(geometry)!;
      if (shapes) vertices.morphAttributes = shapes.targets;
      const { corners } = cornersOf(geometry, part);
      this.#alike.set(key, new Mesh(partGeometry(vertices, corners, look), gltfMaterial(look, scale, this.#leaveOut)));
    }
    const { geometry, material } = this.#alike.get(key)!;
    if (!skin) {
      const mesh = new Mesh(geometry, material);
      if (shapes) this.tracks.push(shapes.trackFor(mesh));
      return mesh;
    }
    const mesh = new SkinnedMesh(geometry, material);
    mesh.bind(skeleton!, new Matrix4());
    this.#follow(
      { nodes: [mesh], follow: () => (mesh.morphTargetInfluences = skin.morphTargetInfluences?.slice()) },
      true,
    );
    return mesh;
  }

  /** The joints lie side by side, since each one's matrix goes straight from its shape's space to the mesh's. */
  #skeleton(group: Group, skin: SkinnedMesh): Skeleton {
    const sources = skin.skeleton.bones;
    const bones = sources.map((_, joint) => Object.assign(new Bone(), { name: `Joint ${joint + 1}` }));
    const root = Object.assign(new Group(), { name: 'Joints' }).add(...bones);
    root.position.copy(skin.position);
    group.add(root);
    const follow = () => bones.forEach((bone, joint) => placeAt(bone, sources[joint].matrixWorld));
    this.#follow({ nodes: bones, follow }, true);
    return new Skeleton(
      bones,
      bones.map(() => new Matrix4()),
    );
  }
}
