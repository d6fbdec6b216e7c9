import { diffuseColor, Fn, materialReference } from 'three/tsl';
import { CustomBlending, SrcColorFactor, ZeroFactor } from 'three/webgpu';
import type { Camera, MeshPhysicalMaterial, Node } from 'three/webgpu';
import type { MapJob } from '../../maps/map-job.ts';
import tintSource from '../../maps/tint.glsl?raw';
import { isSeeThrough } from '../../scene/shared-revisions.ts';
import { GlslProgram } from '../glsl/index.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';
import { CasterMaterial, lineShift, sideInMap } from './caster-material.ts';
import type { MapArray } from './map-array.ts';
import { forEachPart, type MeshPass, type PartDrawer } from './mesh-pass.ts';
import { StandIns } from './stand-in-material.ts';

const MULTIPLYING = { transparent: true, blending: CustomBlending, blendSrc: ZeroFactor, blendDst: SrcColorFactor };

/** Multiplies what is drawn by the light that a material lets through. */
class TintMaterial extends CasterMaterial {
  /** Not `transmission`, for which three would copy the picture. */
  passing = 0;
}

/** Draws the colours of a map's see-through casters. */
export class TintPass {
  readonly #materials: StandIns<TintMaterial>;
  readonly #renderer: BorrowedRenderer;
  readonly #pass: MeshPass;

  constructor(renderer: BorrowedRenderer, pass: MeshPass) {
    this.#renderer = renderer;
    this.#pass = pass;
    const program = new GlslProgram(tintSource, {});
    const passing = materialReference('passing', 'float') as Node;
    const outputNode = Fn(() => program.instantiate().call<'vec4'>('shadowlabTint', diffuseColor, passing))();
    this.#materials = new StandIns(() => new TintMaterial(renderer).configure({ ...MULTIPLYING, outputNode }));
  }

  draw({ array, layer, content }: MapJob<MapArray>, camera: Camera): void {
    lineShift.set(0, 0);
    this.#renderer.select(array.tintTarget!, layer - array.firstTintLayer, true);
    this.#pass.run(camera, () => {
      forEachPart(content.still, this.#drawTint);
      forEachPart(content.moving, this.#drawTint);
    });
  }

  dispose(): void {
    this.#materials.dispose();
  }

  readonly #drawTint: PartDrawer = (object, source, group) => {
    if (!isSeeThrough(source)) return;
    const { color, transmission = 0, vertexColors } = source as MeshPhysicalMaterial;
    const material = this.#materials.of(source).follow(source, true, true);
    material.configure({ vertexColors, side: sideInMap(source.shadowSide ?? source.side, this.#renderer) });
    if (color) material.color.copy(color);
    material.opacity = source.transparent ? source.opacity : 1;
    material.alphaTest *= material.opacity;
    material.passing = transmission;
    this.#pass.draw(object, material, group);
  };
}
