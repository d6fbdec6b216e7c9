import { NoColorSpace, SRGBColorSpace, type DataTexture, type Matrix4, type Texture, type WebGLRenderer } from 'three';
import { isOpaque, texturesIn, type MaterialDescription } from '../render/material/material-description.ts';
import { type MeshDescription, type SceneDescription } from '../render/scene-description.ts';
import { lightStruct } from '../render/shaders/shared.ts';
import type { Shape } from './build-shape.ts';
import { writeGlowingSpheres } from './glowing-spheres.ts';
import { ImageStack } from './image-stack.ts';
import { writeInstance, writeInstanceTree, type Placement } from './instances.ts';
import { LIGHT } from './layouts.ts';
import { letsLightThrough, MATERIAL_TEXELS, writeMaterial } from './material-records.ts';
import { writePhysical } from './physical-records.ts';
import { Records, recordTexture } from './records.ts';
import { shapesOf } from './shapes.ts';
import { writeSkyBeams } from './sky-beams.ts';
import { writeSkyDirections } from './sky-directions.ts';

const canBeHit = ({ geometry, matrixWorld }: MeshDescription): boolean =>
  (geometry.index ?? geometry.attributes.position).count > 0 && matrixWorld.determinant() !== 0;

function solidityOf(material: MaterialDescription): number {
  if (isOpaque(material)) return 1;
  return isOpaque({ ...material, coverage: undefined }) ? 0.5 : 0;
}

/** A scene as four textures, however much it holds: its shapes, a table of all else, and two stacks of images. */
export class GpuScene {
  readonly #renderer: WebGLRenderer;
  readonly #colorImages = new ImageStack(SRGBColorSpace);
  readonly #dataImages = new ImageStack(NoColorSpace);
  #bases = new Map<Shape, number>();
  #shapes: DataTexture | undefined;
  #table: DataTexture | undefined;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;
  }

  /** Reads the scene at once, waits for any trees that are missing, and gives the values of the shader's uniforms. */
  async load(scene: SceneDescription, fromWorld: Matrix4, signal: AbortSignal): Promise<Record<string, unknown>> {
    const { lights, ambient, environment, showsEnvironment, background, backgroundAlpha } = scene;
    const meshes = scene.meshes.filter(canBeHit);
    const stacks = [this.#colorImages, this.#dataImages];
    const images = meshes.flatMap(({ materials }) => materials).flatMap(texturesIn);
    for (const stack of stacks) stack.fill(this.#renderer, images);
    const layerOf = (image: Texture) => Math.max(...stacks.map((stack) => stack.layerOf(image)));

    const records = new Records();
    for (const light of lights) LIGHT.write(records, lightStruct(light, fromWorld));
    const sky = environment && {
      ...environment.uniforms,
      skyBeams: writeSkyBeams(records, environment),
      skyDirections: writeSkyDirections(records, environment),
      showsEnvironment,
    };
    const glowingSpheres = writeGlowingSpheres(records, meshes, fromWorld);
    const placements = meshes.map((mesh): Placement => {
      const matrix = fromWorld.clone().multiply(mesh.matrixWorld);
      const physicals = mesh.materials.map((material) => writePhysical(records, material, matrix, layerOf));
      const materials = records.length;
      mesh.materials.forEach((material, at) =>
        writeMaterial(records, material, mesh.receiveShadow, physicals[at], layerOf),
      );
      const materialStride = mesh.materials.length > 1 ? MATERIAL_TEXELS : 0;
      return {
        matrix,
        castsShadows: mesh.castShadow,
        isSeeThrough: mesh.materials.some(letsLightThrough),
        solidity: Math.min(...mesh.materials.map(solidityOf)),
        materials,
        materialStride,
      };
    });

    const shapes = await shapesOf(meshes.map(({ geometry }) => geometry));
    signal.throwIfAborted();
    this.#holdShapes(new Set(shapes));
    const instances = shapes.map((shape, at) => writeInstance(records, placements[at], shape, this.#bases.get(shape)!));
    const treeOf = (holds: (placement: Placement) => boolean) =>
      writeInstanceTree(
        records,
        instances.filter((_, at) => holds(placements[at])),
      );
    const trees = {
      sceneTree: writeInstanceTree(records, instances),
      casterTree: treeOf((placement) => placement.castsShadows),
      seeThroughTree: treeOf((placement) => placement.castsShadows && placement.isSeeThrough),
    };
    this.#table?.dispose();
    this.#table = recordTexture([records.trimmed()], this.#renderer.capabilities.maxTextureSize);
    const [colorImages, dataImages] = stacks.map(({ texture }) => texture);
    const lighting = { lightCount: lights.length, ambientColor: ambient, background: [...background, backgroundAlpha] };
    return {
      shapes: this.#shapes,
      table: this.#table,
      colorImages,
      dataImages,
      glowingSpheres,
      ...lighting,
      ...sky,
      ...trees,
    };
  }

  dispose(): void {
    for (const part of [this.#colorImages, this.#dataImages, this.#shapes, this.#table]) part?.dispose();
    this.#shapes = this.#table = undefined;
    this.#bases.clear();
  }

  #holdShapes(shapes: ReadonlySet<Shape>): void {
    if (this.#shapes && shapes.size === this.#bases.size && [...shapes].every((shape) => this.#bases.has(shape)))
      return;
    const runs = [...shapes].map(({ words }) => words);
    const texture = recordTexture(runs, this.#renderer.capabilities.maxTextureSize);
    this.#shapes?.dispose();
    this.#shapes = texture;
    this.#bases.clear();
    let base = 0;
    for (const shape of shapes) {
      this.#bases.set(shape, base);
      base += shape.words.length / 4;
    }
  }
}
