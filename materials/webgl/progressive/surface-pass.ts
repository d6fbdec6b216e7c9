import { BackSide, DoubleSide, FrontSide, type Side } from 'three';
import type { WebGLRenderer, WebGLRenderTarget } from 'three';
import { SHADER_CONSTANTS } from '../../constants.ts';
import { showsBehind, type PoseUniforms } from '../../progressive/history-painter.ts';
import type { History } from '../../progressive/history.ts';
import surfaceCode from '../../progressive/surface-code.glsl?raw';
import writeSurface from '../../progressive/write-surface.glsl?raw';
import { defines } from '../../sampling/sources.ts';
import viewRay from '../../sampling/view-ray.glsl?raw';
import type { TrackedMesh } from '../../scene/tracked-mesh.ts';
import type { List } from '../../util/list.ts';
import { materialOfPart, type MeshPass, type PartDrawer } from '../maps/mesh-pass.ts';
import type { Patch } from '../patch/hooks.ts';
import { NO_SCENE, type MaterialPatcher } from '../patch/material-patcher.ts';
import { usesLights } from '../patch/patchable.ts';
import { MAIN, replaceChecked } from '../patch/shader-text.ts';
import surfaceFragment from '../../sampling/surface.frag.glsl?raw';
import surfaceVertex from '../patch/surface.vert.glsl?raw';

const END = /\}\s*$/;
const EMPTY = new Float32Array(4);

/** Has three's depth material write the surface that a receiver's own shader would find. */
function createSurfacePatch(uniforms: PoseUniforms, side: Side, isSmooth: boolean, ignoresWinding: boolean): Patch {
  const flags = defines({ SMOOTH: isSmooth, IGNORES_WINDING: ignoresWinding });
  return {
    key: `surface ${side} ${flags}`,
    uniforms,
    apply(shader) {
      shader.logarithmicDepthBuffer = false;
      // The first has the normal posed, and the second has `worldPosition` found.
      replaceChecked(shader, 'vertexShader', '#ifdef USE_DISPLACEMENTMAP', '#if 1');
      replaceChecked(shader, 'vertexShader', MAIN, `#define DISTANCE\n${flags}${surfaceVertex}\n$&`);
      const chunks = '#include <defaultnormal_vertex>\n#include <worldpos_vertex>';
      const record = 'shadowlabRecordSurface(worldPosition.xyz, mvPosition.xyz, transformedNormal);';
      replaceChecked(shader, 'vertexShader', END, `${chunks}\n${record}\n}`);
      const declarations = [SHADER_CONSTANTS, flags, surfaceFragment, viewRay, surfaceCode].join('\n');
      replaceChecked(shader, 'fragmentShader', MAIN, `${declarations}\n$&\nshadowlabReadSurface();`);
      replaceChecked(shader, 'fragmentShader', END, `${writeSurface}\n}`);
    },
  };
}

/** Draws the receivers that a history's camera sees, once, for all of its steps to read. */
export class SurfacePass {
  readonly #renderer: WebGLRenderer;
  readonly #meshPass: MeshPass;
  readonly #patcher: MaterialPatcher;
  /** By side, then smoothness, then whether the winding is ignored. */
  readonly #patches: Patch[];
  #isBehind = false;

  constructor(renderer: WebGLRenderer, meshPass: MeshPass, patcher: MaterialPatcher, uniforms: PoseUniforms) {
    this.#renderer = renderer;
    this.#meshPass = meshPass;
    this.#patcher = patcher;
    this.#patches = [FrontSide, BackSide, DoubleSide].flatMap((side) =>
      [0, 1, 2, 3].map((bits) => createSurfacePatch(uniforms, side, (bits & 2) > 0, (bits & 1) > 0)),
    );
  }

  draw(history: History, meshes: List<TrackedMesh>, target: WebGLRenderTarget): void {
    const renderer = this.#renderer;
    const gl = renderer.getContext() as WebGL2RenderingContext;
    renderer.setRenderTarget(target);
    renderer.state.buffers.color.setMask(true);
    renderer.state.buffers.depth.setMask(true);
    gl.clearBufferfv(gl.COLOR, 0, EMPTY);
    renderer.clearDepth();

    const silent: TrackedMesh[] = [];
    for (let i = 0; i < meshes.length; i++) if (!meshes.at(i).object.castShadow) silent.push(meshes.at(i));
    this.#isBehind = history.isBehind;
    // three's shadow renderer draws only what casts.
    for (const { object } of silent) object.castShadow = true;
    try {
      this.#meshPass.draw(meshes, this.#drawSurface, target, history.camera, history.camera);
    } finally {
      for (const { object } of silent) object.castShadow = false;
    }
  }

  /** What is left out here finds no history of its own, and keeps its real-time shadow. */
  readonly #drawSurface: PartDrawer = (camera, geometry, depth, object, group) => {
    const material = materialOfPart(object, group);
    const { flatShading, wireframe, fragmentShader } = material as {
      flatShading?: boolean;
      wireframe?: boolean;
      fragmentShader?: string;
    };
    if (wireframe || !usesLights(material) || !('isMeshDepthMaterial' in depth)) return;
    if (this.#isBehind && showsBehind(material)) return;
    const isSmooth = !flatShading && geometry.hasAttribute('normal');
    const ignoresWinding = fragmentShader?.includes('SHADOWLAB_IGNORES_WINDING') === true;
    depth.side = material.side;
    object.normalMatrix.getNormalMatrix(object.modelViewMatrix);
    this.#patcher.patch = this.#patches[4 * material.side + 2 * Number(isSmooth) + Number(ignoresWinding)];
    this.#patcher.draw(camera, NO_SCENE, geometry, depth, object, group);
  };
}
