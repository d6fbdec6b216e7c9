import { Mesh, Vector3 } from 'three';
import { StillRenderer } from '../../src/headless/still-renderer.tsx';
import type { Lightmaps } from '../../src/model/lightmaps.ts';
import type { Shot } from '../../src/render/stage.ts';
import { parseScene } from '../../src/scene/file/parse.ts';
import { isStill } from '../../src/scene/time/moving.ts';
import { AssetStore } from '../../src/storage/assets.ts';
import { storeLightmaps } from '../../src/storage/store-lightmaps.ts';

/** A bake that is made by hand, so that no live light could pass for it. Its atlas has a row of four for each side. */
export interface HandBake {
  direct: number[];
  indirect: number[];
  skyVisibility: number[];
  /** For each still light, in the document's order. */
  masks: number[][];
  /** At x = -4 and at x = 4. */
  probes: { upward: number[]; masks: number[] };
}

export interface Look extends Partial<Shot> {
  transparent?: boolean;
  showsTexels?: boolean;
  filtersLightmaps?: boolean;
}

const SIDE = 64;
const renderer = new StillRenderer();

const grey = (values: number[]) => values.flatMap((value) => [value, value, value]);
const bytes = (values: number[]) => Uint8Array.from(values, (value) => Math.round(255 * value));

/** Lays the atlas's columns along x, from -4 to 4. */
function uvsOf(mesh: Mesh) {
  const { index, attributes } = mesh.geometry;
  const xs = [...index!.array].map(
    (at) => mesh.localToWorld(new Vector3().fromBufferAttribute(attributes.position, at)).x,
  );
  return Float32Array.from(xs.flatMap((x) => [x / 8 + 0.5, 0.25, x / 8 + 0.5, 0.75]));
}

/** Draws a scene with that bake. Returns its rows of RGBA, top first, and what it took. */
export async function drawBaked(scene: object, bake: HandBake | null, look: Look = {}) {
  const file = JSON.stringify({ format: 'shadowlab-scene', version: 1, ...scene });
  let { document } = parseScene(new TextEncoder().encode(file), 'a.json');
  const { view = 'lit', transparent, showsTexels = false, filtersLightmaps = true, isBaked } = look;
  const still = { width: SIDE, height: SIDE, view, transparent, time: 0, onWarning: console.error };
  const assets = new AssetStore();
  let stage = await renderer.mount(document, assets, still);
  if (bake) {
    stage.scene.updateMatrixWorld();
    const [objects, lights] = [document.objects, document.lights].map((items) =>
      items.filter((item) => isStill(document, item)).map(({ id }) => id),
    );
    const lightmaps: Lightmaps = {
      width: 4,
      height: 2,
      texelsPerUnit: 0.5,
      direct: Float32Array.from(grey(bake.direct)),
      indirect: Float32Array.from(grey(bake.indirect)),
      skyVisibility: bytes(bake.skyVisibility),
      shadowMasks: new Map(lights.map((id, at) => [id, bytes(grey(bake.masks[at]))])),
      uvs: new Map(objects.map((id) => [id, uvsOf(stage.scene.getObjectByName(id)!.children[0] as Mesh)])),
      probes: {
        origin: [-4, 0, 0],
        spacing: [8, 1, 1],
        counts: [2, 1, 1],
        indirect: Float32Array.from(grey(bake.probes.upward.flatMap((light) => [0, 0, light, 0, 0, 0]))),
        skyVisibility: bytes([1, 1]),
        shadowMasks: new Map(lights.map((id) => [id, bytes(grey(bake.probes.masks))])),
      },
    };
    document = (await storeLightmaps(document, lightmaps, assets))(document);
    stage = await renderer.mount(document, assets, still);
    stage.mount({ ...stage.mounted, bake: { ...stage.mounted.bake!, showsTexels, filtersLightmaps } });
  }

  const gl = stage.renderer.getContext();
  stage.rasterise({ view, isBaked });
  const pixels = new Uint8Array(4 * SIDE * SIDE);
  gl.readPixels(0, 0, SIDE, SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const rows = Array.from({ length: SIDE }, (_, y) => [...pixels.subarray(4 * SIDE * y, 4 * SIDE * (y + 1))]);
  const casters = stage.describe().meshes.filter(({ castShadow }) => castShadow).length;
  const { memory, render } = stage.renderer.info;
  return { rows: rows.toReversed(), textures: memory.textures, drawCalls: render.calls, casters };
}
