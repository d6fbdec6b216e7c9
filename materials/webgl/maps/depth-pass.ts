import { DoubleSide, Vector4, type WebGLRenderer } from 'three';
import type { DepthWork } from '../../cache/map-content.ts';
import { belongsIn, dropBackdrops, findDrawnArea, lineTexelsOf, SLOPE_BIAS, type MapJob } from '../../maps/map-job.ts';
import { ShadowCameras } from '../../maps/shadow-camera.ts';
import type { TrackedMesh } from '../../scene/tracked-mesh.ts';
import type { List } from '../../util/list.ts';
import { createCasterPatch } from '../patch/caster-patch.ts';
import type { Patch } from '../patch/hooks.ts';
import { NO_SCENE, type MaterialPatcher } from '../patch/material-patcher.ts';
import type { ShadowUniforms } from '../../maps/uniforms.ts';
import { CasterRun } from './caster-run.ts';
import type { MapArray } from './map-array.ts';
import { materialOfPart, type MeshPass, type PartDrawer } from './mesh-pass.ts';
import { TintPass } from './tint-pass.ts';

const viewport = new Vector4();

/** Draws casters into the map array. */
export class DepthPass {
  readonly #cameras = new ShadowCameras();
  readonly #renderer: WebGLRenderer;
  readonly #meshPass: MeshPass;
  readonly #patcher: MaterialPatcher;
  readonly #tintPass: TintPass;
  readonly #run: CasterRun;
  readonly #patch: Patch;
  readonly #lineTexels: { value: number };
  #job!: MapJob<MapArray>;

  constructor(renderer: WebGLRenderer, meshPass: MeshPass, patcher: MaterialPatcher, uniforms: ShadowUniforms) {
    this.#renderer = renderer;
    this.#meshPass = meshPass;
    this.#patcher = patcher;
    this.#tintPass = new TintPass(renderer, meshPass, patcher);
    this.#run = new CasterRun(patcher);
    this.#patch = createCasterPatch(uniforms);
    this.#lineTexels = uniforms.shadowlabPointSize;
  }

  draw(job: MapJob<MapArray>, work: DepthWork): void {
    const { array, fit, view } = job;
    this.#job = job;
    this.#lineTexels.value = lineTexelsOf(job);
    findDrawnArea(job, array.depthTarget.scissor);
    this.#drawLayer(job.layer, work, false);
    if (fit.opacity === 'see-through') {
      this.#cameras.lastDrawn = this.#cameras.aim(fit, view, false);
      this.#tintPass.draw(job, this.#cameras.lastDrawn);
    } else if (array.hasFarSides) {
      this.#drawLayer(array.layers + job.layer, work, true);
    }
  }

  dispose(): void {
    this.#tintPass.dispose();
    this.#run.material.dispose();
  }

  #drawLayer(layer: number, work: DepthWork, isFarSide: boolean): void {
    const { array, content } = this.#job;
    const { state } = this.#renderer;
    array.selectLayer(layer);
    state.buffers.depth.setMask(true);
    if (work === 'restore') {
      array.restore(layer);
    } else {
      this.#renderer.clearDepth();
      this.#drawMeshes(content.still, isFarSide);
      if (work === 'save' && !array.save(layer)) content.forget();
    }
    this.#drawMeshes(content.moving, isFarSide);
  }

  #drawMeshes(meshes: List<TrackedMesh>, isFarSide: boolean): void {
    const { array, fit, view, viewer } = this.#job;
    if (meshes.length === 0) return;
    const camera = this.#cameras.aim(fit, view, isFarSide);
    const listed = isFarSide ? dropBackdrops(meshes, fit) : meshes;
    this.#run.material.polygonOffset = fit.autoBias;
    this.#run.material.polygonOffsetFactor = SLOPE_BIAS;
    this.#run.begin();
    this.#meshPass.draw(listed, this.#drawCaster, array.depthTarget, camera, viewer);
    this.#renderer.state.setScissorTest(true);
    this.#run.end(camera);
    this.#renderer.state.setScissorTest(false);
    if (listed !== meshes) listed.clear();
  }

  readonly #drawCaster: PartDrawer = (camera, geometry, depth, object, group) => {
    const { state } = this.#renderer;
    const material = materialOfPart(object, group);
    if (!belongsIn(this.#job.fit, material)) return;
    // three draws back faces only, which loses open meshes and lets light in where two meshes meet.
    depth.side = material.shadowSide ?? DoubleSide;
    this.#cameras.lastDrawn = camera;
    state.setScissorTest(true);
    if (this.#run.add(camera, geometry, depth, object)) return;
    const { polygonOffset, polygonOffsetFactor } = depth;
    depth.polygonOffset = this.#job.fit.autoBias;
    depth.polygonOffsetFactor = SLOPE_BIAS;
    this.#patcher.patch = this.#patch;
    this.#patcher.draw(camera, NO_SCENE, geometry, depth, object, group);

    // WebGL draws lines one texel wide, so they are drawn again to each side.
    const width = 'isLine' in object ? this.#lineTexels.value : 1;
    const { size } = this.#job.array;
    for (let i = 2; i < 2 * width; i++) {
      const shift = i & 2 ? (i + 2) >> 2 : -(i >> 2);
      state.viewport(viewport.set(i & 1 ? shift : 0, i & 1 ? 0 : shift, size, size));
      this.#patcher.draw(camera, NO_SCENE, geometry, depth, object, group);
    }
    if (width > 1) state.viewport(viewport.set(0, 0, size, size));
    depth.polygonOffset = polygonOffset;
    depth.polygonOffsetFactor = polygonOffsetFactor;
  };
}
