import { Fn, uniform } from 'three/tsl';
import { Camera, Matrix4, NoBlending, type Node, type NodeBuilder } from 'three/webgpu';
import { SHADER_CONSTANTS } from '../../constants.ts';
import { showsBehind, type PoseUniforms } from '../../progressive/history-painter.ts';
import type { History } from '../../progressive/history.ts';
import surfaceCode from '../../progressive/surface-code.glsl?raw';
import writeSurface from '../../progressive/write-surface.glsl?raw';
import { defines } from '../../sampling/sources.ts';
import surfaceFragment from '../../sampling/surface.frag.glsl?raw';
import viewRay from '../../sampling/view-ray.glsl?raw';
import type { TrackedMesh } from '../../scene/tracked-mesh.ts';
import type { List } from '../../util/list.ts';
import { GlslProgram } from '../glsl/index.ts';
import type { BorrowedRenderer } from '../maps/borrowed-renderer.ts';
import { CasterMaterial } from '../maps/caster-material.ts';
import { forEachPart, MeshPass } from '../maps/mesh-pass.ts';
import { StandIns, type Source } from '../maps/stand-in-material.ts';
import type { LightingBuilder } from '../receive/lighting-builder.ts';
import { readSurface } from '../receive/surface.ts';

/** From depths of -1 to 1 to depths of 0 to 1. */
const HALVE_DEPTH = new Matrix4().makeScale(1, 1, 0.5).setPosition(0, 0, 0.5);

/** The surface that a receiver's own shader would find. */
function surfaceNode(pose: PoseUniforms): Node {
  const origin = uniform(pose.shadowlabOrigin.value);
  const programs = [false, true].map((isSmooth) => {
    const flags = `#define NUM_SPOT_LIGHT_MAPS 0\n${defines({ SMOOTH: isSmooth })}`;
    const main = `vec4 gl_FragColor;\nvoid main() {\n${writeSurface}\n}`;
    return new GlslProgram([SHADER_CONSTANTS, flags, surfaceFragment, viewRay, surfaceCode, main].join('\n'), pose);
  });
  return Fn((nodeBuilder: NodeBuilder) => {
    const builder = nodeBuilder as unknown as LightingBuilder;
    const isSmooth = !builder.isFlatShading() && builder.geometry.hasAttribute('normal');
    const shader = programs[Number(isSmooth)].instantiate();
    readSurface(shader, builder, origin, isSmooth);
    shader.call('main');
    return shader.get<'vec4'>('gl_FragColor');
  })();
}

/** Draws the receivers that a history's camera sees into the selected target. */
export class SurfacePass {
  /** three would work its matrices out again. */
  readonly #camera = Object.assign(new Camera(), { matrixWorldAutoUpdate: false, updateProjectionMatrix() {} });
  readonly #materials: StandIns<CasterMaterial>;
  readonly #renderer: BorrowedRenderer;
  readonly #pass: MeshPass;

  constructor(renderer: BorrowedRenderer, pose: PoseUniforms) {
    const outputNode = surfaceNode(pose);
    this.#renderer = renderer;
    this.#pass = new MeshPass(renderer, false);
    this.#materials = new StandIns(() => new CasterMaterial(renderer).configure({ outputNode, blending: NoBlending }));
  }

  draw(history: History, meshes: List<TrackedMesh>): void {
    const camera = this.#camera;
    camera.matrixWorld.copy(history.camera.matrixWorld);
    camera.matrixWorldInverse.copy(history.camera.matrixWorldInverse);
    camera.projectionMatrix.copy(history.camera.projectionMatrix);
    // A history turns a reversed projection into WebGL's plain one.
    if (this.#renderer.renderer.reversedDepthBuffer) camera.projectionMatrix.premultiply(HALVE_DEPTH);
    this.#pass.run(camera, () =>
      forEachPart(meshes, (object, source: Source, group) => {
        // What is left out here finds no history of its own, and keeps its real-time shadow.
        if (source.wireframe || (history.isBehind && showsBehind(source))) return;
        const material = this.#materials.of(source).follow(source, false);
        this.#pass.draw(object, material.configure({ side: source.side, flatShading: source.flatShading }), group);
      }),
    );
  }

  dispose(): void {
    this.#materials.dispose();
  }
}
