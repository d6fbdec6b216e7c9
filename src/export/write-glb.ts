import { AnimationClip, PerspectiveCamera, type Camera, type Texture } from 'three';
import { GLTFExporter, type GLTFExporterPlugin, type GLTFWriter } from 'three/addons/exporters/GLTFExporter.js';
import { fileOfBitmap } from '../formats/image/decode-image.ts';
import { distance } from '../math/vector.ts';
import type { Lightmaps } from '../model/lightmaps.ts';
import type { Stage } from '../render/stage.ts';
import { rendererSettings, toneCurveOf } from '../render/tone-mapping.ts';
import { filterOptions } from '../scene/algorithms.ts';
import type { SceneDocument } from '../scene/schema.ts';
import type { AssetStore } from '../storage/assets.ts';
import type { LeaveOut } from './materials.ts';
import { SceneCopy } from './scene-copy.ts';

export interface GlbOptions {
  /** With them, still objects are unlit and carry their light in a texture. */
  readonly lightmaps: Lightmaps | undefined;
  readonly leaveOut: LeaveOut;
  /** Lets the page show its progress, and throws after a cancel. */
  readonly pause: (fraction: number, label: string) => Promise<void>;
}

/** The part of the exporter's writer that its types do not declare. */
interface Writer {
  readonly json: { images?: object[]; skins?: { skeleton?: number }[] };
  readonly pending: Promise<unknown>[];
  processImage(image: Texture['image'], ...rest: unknown[]): number;
  processBufferViewImage(file: Blob): Promise<number>;
}

/** Has PNG and JPEG files go in as they are: drawn anew, a photograph is ten times as large. */
function keepImageFiles(gltfWriter: GLTFWriter): GLTFExporterPlugin {
  const writer = gltfWriter as unknown as Writer;
  const encode = writer.processImage.bind(writer);
  const indices = new Map<Blob, number>();
  writer.processImage = (image, ...rest) => {
    const file = fileOfBitmap(image as ImageBitmap);
    if (!file || !['image/png', 'image/jpeg'].includes(file.type)) return encode(image, ...rest);
    if (!indices.has(file)) {
      const entry = { mimeType: file.type };
      indices.set(file, (writer.json.images ??= []).push(entry) - 1);
      writer.pending.push(
        writer.processBufferViewImage(file).then((bufferView) => Object.assign(entry, { bufferView })),
      );
    }
    return indices.get(file)!;
  };
  return {};
}

/** The exporter names the first joint as the root of all, and ours lie side by side. */
const dropSkeletonRoots = (writer: GLTFWriter): GLTFExporterPlugin => ({
  afterParse: () => (writer as unknown as Writer).json.skins?.forEach((skin) => delete skin.skeleton),
});

/** Its clip planes leave room to move about. */
function gltfCamera(stage: Stage): Camera {
  const { position, target } = stage.mounted.document.camera;
  const camera = stage.arrange({ view: 'lit' }).clone();
  camera.name = 'Camera';
  camera.userData = { target };
  camera.far *= 4;
  if (camera instanceof PerspectiveCamera) camera.near = Math.min(camera.near, distance(position, target) / 100);
  else {
    // glTF has no near plane behind the camera.
    const back = Math.max(-camera.near, 0);
    camera.translateZ(back);
    Object.assign(camera, { near: 0, far: camera.far + back });
  }
  return camera;
}

/** What glTF has no place for. Viewers pass over it, and the exported app reads it. */
function sceneExtras(document: SceneDocument): Record<string, unknown> {
  const { background, ambient, environment, shadows } = document;
  return {
    name: document.name,
    background,
    ambient: { color: ambient.color, intensity: Math.PI * ambient.intensity },
    ...rendererSettings(toneCurveOf(document)),
    shadows: { ...filterOptions(shadows), environment: environment !== undefined },
    sky: environment && {
      intensity: environment.intensity,
      rotation: environment.rotation,
      background: environment.background,
    },
  };
}

/** A binary glTF file of a mounted stage. */
export async function writeGlb(
  stage: Stage,
  assets: AssetStore,
  { lightmaps, leaveOut, pause }: GlbOptions,
): Promise<Blob> {
  const { document } = stage.mounted;
  const camera = gltfCamera(stage);
  const copy = new SceneCopy(stage, assets, lightmaps, leaveOut);
  await copy.build(pause);
  const scene = Object.assign(copy.scene.add(camera), { name: document.name, userData: sceneExtras(document) });
  const animations = copy.tracks.length > 0 ? [new AnimationClip(document.name, document.duration, copy.tracks)] : [];
  await pause(0, 'Writing the model');
  const exporter = new GLTFExporter().register(keepImageFiles).register(dropSkeletonRoots);
  const bytes = await exporter.parseAsync(scene, { binary: true, trs: true, animations });
  return new Blob([bytes as ArrayBuffer], { type: 'model/gltf-binary' });
}
