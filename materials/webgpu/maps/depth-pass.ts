import { BackSide, DoubleSide, FrontSide, type Camera, type Mesh } from 'three/webgpu';
import type { DepthWork } from '../../cache/map-content.ts';
import { belongsIn, dropBackdrops, findDrawnArea, lineTexelsOf, type MapJob } from '../../maps/map-job.ts';
import type { TrackedMesh } from '../../scene/tracked-mesh.ts';
import type { List } from '../../util/list.ts';
import type { BorrowedRenderer } from './borrowed-renderer.ts';
import { CasterMaterial, lineShift, sideInMap } from './caster-material.ts';
import { canRun, CasterRuns } from './caster-runs.ts';
import type { MapArray } from './map-array.ts';
import { MapCameras } from './map-camera.ts';
import { forEachPart, MeshPass, type PartDrawer } from './mesh-pass.ts';
import { isPlain, StandIns, type Source } from './stand-in-material.ts';
import { TintPass } from './tint-pass.ts';

const drawNothing = (): void => {};

/** Draws casters into the map array. */
export class DepthPass {
  readonly #renderer: BorrowedRenderer;
  readonly #cameras: MapCameras;
  readonly #pass: MeshPass;
  readonly #tintPass: TintPass;
  readonly #runs: CasterRuns;
  /** By side. */
  readonly #plain: CasterMaterial[] = [];
  readonly #shaped: StandIns<CasterMaterial>;
  #job!: MapJob<MapArray>;
  #camera!: Camera;

  constructor(renderer: BorrowedRenderer) {
    this.#renderer = renderer;
    this.#cameras = new MapCameras(renderer);
    this.#pass = new MeshPass(renderer, true);
    this.#tintPass = new TintPass(renderer, this.#pass);
    this.#runs = new CasterRuns(renderer);
    this.#shaped = new StandIns(() => new CasterMaterial(renderer));
    for (const side of [FrontSide, BackSide, DoubleSide]) {
      this.#plain[side] = new CasterMaterial(renderer).configure({ side });
    }
  }

  draw(job: MapJob<MapArray>, work: DepthWork): void {
    const { array, fit } = job;
    const { scissor } = array.depthTarget;
    this.#job = job;
    findDrawnArea(job, scissor);
    // three counts a scissor's rows from the top.
    if (!this.#renderer.storesTopFirst) scissor.y = array.size - scissor.y - scissor.height;
    for (const material of this.#plain) material.configure({ polygonOffset: fit.autoBias });
    this.#drawLayer(job.layer, work, false);
    if (fit.opacity === 'see-through') this.#tintPass.draw(job, this.#camera);
    else if (array.hasFarSides) this.#drawLayer(array.layers + job.layer, work, true);
  }

  dispose(): void {
    for (const part of [this.#tintPass, this.#runs, this.#shaped, ...this.#plain]) part.dispose();
  }

  #drawLayer(layer: number, work: DepthWork, isFarSide: boolean): void {
    const { array, content } = this.#job;
    const { still, moving } = content;
    this.#camera = this.#cameras.aim(this.#job, isFarSide);
    if (work === 'redraw' || !array.canCopy) return this.#drawMeshes([still, moving], layer, true, isFarSide);
    if (work === 'save') {
      this.#drawMeshes([still], layer, true, isFarSide);
      array.save(layer);
    } else {
      array.restore(layer);
    }
    this.#drawMeshes([moving], layer, false, isFarSide);
  }

  #drawMeshes(lists: List<TrackedMesh>[], layer: number, clears: boolean, isFarSide: boolean): void {
    const { array, fit } = this.#job;
    const renderer = this.#renderer;
    // WebGL clears only within the scissor, which would leave the border as it was.
    const clearsApart = clears && !renderer.storesTopFirst;
    if (clearsApart) {
      array.depthTarget.scissorTest = false;
      renderer.select(array.depthTarget, layer, true);
      this.#pass.run(this.#camera, drawNothing);
    }
    array.depthTarget.scissorTest = true;
    renderer.select(array.depthTarget, layer, clears && !clearsApart);
    try {
      this.#pass.run(this.#camera, () => {
        for (const meshes of lists) {
          const listed = isFarSide ? dropBackdrops(meshes, fit) : meshes;
          forEachPart(listed, this.#drawCaster);
          if (listed !== meshes) listed.clear();
        }
        this.#runs.draw(this.#pass, this.#camera, this.#plain[DoubleSide]);
      });
    } finally {
      this.#runs.clear();
    }
  }

  readonly #drawCaster: PartDrawer = (object, source: Source, group) => {
    const { fit, viewer } = this.#job;
    if (!belongsIn(fit, source)) return;
    // three draws back faces only, which loses open meshes and lets light in where two meshes meet.
    const side = sideInMap(source.shadowSide ?? DoubleSide, this.#renderer);
    const wireframe = 'wireframe' in source && source.wireframe;
    let material = this.#plain[side];
    if (wireframe || !isPlain(source)) {
      material = this.#shaped.of(source).follow(source, true);
      material.configure({ side, wireframe, polygonOffset: fit.autoBias });
    } else if (side === DoubleSide && !group && canRun(object)) {
      return this.#runs.add(object);
    }
    const told = [this.#renderer.renderer, object, viewer, this.#camera, object.geometry, material, group];
    Reflect.apply(object.onBeforeShadow, object, told);
    if (object.isMesh) this.#pass.draw(object, material, group);
    else this.#drawWidened(object, material, group);
    Reflect.apply(object.onAfterShadow, object, told);
  };

  /** Lines and points are drawn one texel wide, so they are drawn again: lines to each side, points over a square. */
  #drawWidened(object: Mesh, material: CasterMaterial, group: Parameters<PartDrawer>[2]): void {
    const width = lineTexelsOf(this.#job);
    const first = -((width - 1) >> 1);
    for (let y = first; y < first + width; y++) {
      for (let x = first; x < first + width; x++) {
        if (x !== 0 && y !== 0 && 'isLine' in object) continue;
        lineShift.set(x, y).multiplyScalar(2 / this.#job.array.size);
        this.#pass.draw(object, material, group, `shadowlab ${x} ${y}`);
      }
    }
  }
}
