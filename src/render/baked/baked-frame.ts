import { Mesh, Vector3, type Object3D, type Scene, type SkinnedMesh, type WebGLRenderer } from 'three';
import { PROBE_FACES } from '../../model/lightmaps.ts';
import { isLightNode, LIGHT_CLASSES, type LightNode } from '../lights/three-light.ts';
import { texturesIn, type MaterialDescription } from '../material/material-description.ts';
import { PartMaterial } from '../material/part-material.ts';
import { LIVE, type BakedLook, type BakedUniforms } from './baked-look.ts';
import type { LightmapTextures } from './lightmap-textures.ts';
import { LIGHTMAP_UV } from './lightmap-uvs.ts';
import { probesAt } from './probes.ts';

/** A bake, and how to show it. */
export interface MountedBake {
  readonly textures: LightmapTextures;
  /** The ids of the objects that keep their place and their shape. */
  readonly stillObjects: ReadonlySet<string>;
  /** It is drawn whatever the document's algorithm. */
  readonly isPreview: boolean;
  readonly showsTexels: boolean;
  readonly filtersLightmaps: boolean;
}

/** The order in which three's shaders, and ours, go through the lights. */
const SLOT_ORDER = (['PointLight', 'SpotLight', 'DirectionalLight', 'RectAreaLight'] as const).map(
  (name) => LIGHT_CLASSES[name],
);

/** The most that a part needs beside its own maps: five for three's physical shader, two for shadows and two here. */
const OTHER_TEXTURE_UNITS = 9;

const centre = new Vector3();

const partsOf = (mesh: Mesh): PartMaterial[] => [mesh.material].flat().filter((part) => part instanceof PartMaterial);

/** Whether its light is the same from every side, and has no detail finer than the mesh. */
const isPlainMatte = ({ physical, specular, maps, catchesShadows }: MaterialDescription): boolean =>
  !physical && specular === 0 && !maps.height && !maps.normal && !catchesShadows;

/** One frame of an arranged scene that is drawn from a bake. It decides what lights each mesh, and what casts. */
export class BakedFrame {
  /** Whether anything is left for shadow maps to do. */
  readonly needsMaps: boolean;
  readonly #renderer: WebGLRenderer;
  readonly #bake: MountedBake;
  readonly #lightmapped: Mesh[] = [];
  readonly #moving: Mesh[] = [];
  /** Still meshes that the bake cannot serve. */
  readonly #live: Mesh[] = [];
  /** By slot. */
  readonly #lights: LightNode[];
  /** Whether the shadow maps hold the still casters too, for a light or a receiver that has no mask. */
  readonly #castsAll: boolean;

  constructor(renderer: WebGLRenderer, scene: Scene, bake: MountedBake) {
    this.#renderer = renderer;
    this.#bake = bake;
    const lights: LightNode[] = [];
    scene.traverseVisible((node) => {
      if (isLightNode(node)) lights.push(node);
      else if (node instanceof Mesh && partsOf(node).length > 0) this.#listFor(node).push(node);
    });
    this.#lights = SLOT_ORDER.flatMap((type) => lights.filter((light) => light instanceof type));
    const { shadowMasks } = bake.textures.lightmaps;
    this.#castsAll = this.#live.length > 0 || lights.some(({ name }) => !shadowMasks.has(name));
    this.needsMaps = this.#castsAll || this.#moving.some(({ castShadow }) => castShadow);
  }

  /** Gives each visible part its look. Only the lit view can do with the sum of the lights. */
  dress(isLitView: boolean): void {
    const { textures, showsTexels, filtersLightmaps } = this.#bake;
    const { width, height, shadowMasks } = textures.lightmaps;
    const layers = [...shadowMasks.keys()];
    const shared: BakedUniforms = {
      ...LIVE.uniforms,
      lightmapSize: [width, height],
      showsTexels: showsTexels && isLitView,
      filtersLightmap: filtersLightmaps,
      maskLayers: this.#lights.map(({ name }) => layers.indexOf(name)),
    };
    const defines = ['BAKED', ...(this.#castsAll ? ['CASTS_ALL'] : this.needsMaps ? [] : ['NO_SHADOW_MAPS'])];
    const lightmapped = (isSummed: boolean): BakedLook => ({
      defines: [...defines, 'LIGHTMAPPED', ...(isSummed ? ['LIGHTMAP_ONLY'] : [])],
      uniforms: isSummed
        ? { ...shared, lightmap: textures.total }
        : { ...shared, lightmap: textures.indirect, shadowMasks: textures.masks },
    });
    for (const part of this.#lightmapped.flatMap(partsOf)) {
      part.setBakedLook(lightmapped(isLitView && !this.needsMaps && isPlainMatte(part.description)));
    }
    for (const mesh of this.#moving) {
      const look = { defines, uniforms: { ...shared, ...this.#probeUniforms(mesh) } };
      for (const part of partsOf(mesh)) part.setBakedLook(look);
    }
    for (const part of this.#live.flatMap(partsOf)) part.setBakedLook(LIVE);
  }

  /** Keeps what is baked out of the shadow maps while `draw` runs. Between frames every mesh casts as it should. */
  around(draw: () => void): void {
    const baked: Object3D[] = this.#castsAll ? [] : this.needsMaps ? this.#lightmapped : this.#lights;
    const spared = baked.filter(({ castShadow }) => castShadow);
    for (const node of spared) node.castShadow = false;
    try {
      draw();
    } finally {
      for (const node of spared) node.castShadow = true;
    }
  }

  #listFor(mesh: Mesh): Mesh[] {
    if (!this.#bake.stillObjects.has(mesh.parent!.name)) return this.#moving;
    const room = this.#renderer.capabilities.maxTextures - OTHER_TEXTURE_UNITS;
    const fits = partsOf(mesh).every(({ description }) => texturesIn(description).length <= room);
    return fits && mesh.geometry.hasAttribute(LIGHTMAP_UV) ? this.#lightmapped : this.#live;
  }

  #probeUniforms(mesh: Mesh): Partial<BakedUniforms> {
    const { probes } = this.#bake.textures.lightmaps;
    if (!mesh.geometry.boundingSphere) mesh.geometry.computeBoundingSphere();
    const sphere = (mesh as SkinnedMesh).boundingSphere ?? mesh.geometry.boundingSphere!;
    const read = probesAt(probes, mesh.localToWorld(centre.copy(sphere.center)).toArray());
    const maskOf = ({ name }: LightNode): number[] => {
      // Maps that hold every caster shadow each pixel, which is better than one value for the whole mesh.
      const mask = this.#castsAll ? undefined : probes.shadowMasks.get(name);
      return mask ? read(mask, 3).map((value) => value / 255) : [1, 1, 1];
    };
    return {
      probeCube: read(probes.indirect, 3 * PROBE_FACES.length),
      probeSky: read(probes.skyVisibility, 1)[0] / 255,
      probeMasks: this.#lights.flatMap(maskOf),
    };
  }
}
