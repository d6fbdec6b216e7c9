import type { Camera, Scene } from 'three';
import type { LightMaps } from '../cache/light-maps.ts';
import type { DepthWork } from '../cache/map-content.ts';
import type { SceneBounds } from '../scene/scene-bounds.ts';
import type { MapJob, MapLayout, MapTextures } from './map-job.ts';

/** Finds the maps that are out of date. Each renderer's subclass draws them, and gives the renderer back as it was. */
export abstract class MapPainter<Textures extends MapTextures = MapTextures> {
  /** The device's limits for an array texture. */
  abstract readonly mostLayers: number;
  abstract readonly largestSize: number;
  protected readonly job: MapJob<Textures> = {} as MapJob<Textures>;
  protected scene!: Scene;

  /** Names the frame that the next calls belong to. */
  begin(scene: Scene, viewer: Camera): void {
    this.scene = scene;
    this.job.viewer = viewer;
  }

  paint(maps: LightMaps, array: Textures, scene: SceneBounds, needsEdges: boolean): void {
    const job = this.job;
    for (let i = 0; maps.firstLayer >= 0 && i < maps.mapCount; i++) {
      const view = maps.viewAt(i);
      const content = maps.contents[maps.placeOf(i)];
      if (view.casters.length === 0) continue;
      const work = view.isTouched ? content.examine(maps.fit, view, scene) : 'none';
      const drawsEdges = needsEdges && content.edgesAreStale;
      view.isTouched = false;
      if (work === 'none' && !drawsEdges) continue;
      this.borrowRenderer();
      job.array = array;
      job.layer = maps.firstLayer + maps.placeOf(i);
      job.fit = maps.fit;
      job.view = view;
      job.content = content;
      if (work !== 'none') this.drawDepths(work);
      if (!drawsEdges) continue;
      this.drawEdges();
      content.edgesAreStale = false;
    }
  }

  /** Call it before anything that changes the renderer's target. `end` gives the renderer back. */
  abstract borrowRenderer(): void;
  abstract end(): void;
  abstract createArray(layout: MapLayout): Textures;
  /** These two draw `job`. */
  protected abstract drawDepths(work: DepthWork): void;
  protected abstract drawEdges(): void;
}
