import { Vector2, Vector3, type IUniform, type Texture, type Vector4 } from 'three';
import type { LightRecords } from '../cache/light-record.ts';
import { CASCADES, RECORD } from '../constants.ts';
import type { ShadowOptions } from '../options.ts';
import type { MapTextures } from './map-job.ts';

/** A class of its own, so that V8 overwrites the number in place. In a plain `{ value }` each write allocates. */
export class FloatUniform {
  value = 0.5;
}

/** One set for each renderer, shared by every patched material. */
export type ShadowUniforms = {
  shadowlabDepths: IUniform<Texture | null>;
  shadowlabEdges: IUniform<Texture | null>;
  shadowlabLights: IUniform<Float32Array>;
  shadowlabCascades: IUniform<Float32Array>;
  shadowlabShapes: IUniform<Float32Array>;
  shadowlabHasWallLamps: IUniform<boolean>;
  shadowlabTints: IUniform<Texture | null>;
  shadowlabFirstTintLayer: IUniform<number>;
  shadowlabHistory: IUniform<Texture | null>;
  shadowlabHistories: IUniform<Float32Array>;
  shadowlabHistoryCount: IUniform<number>;
  shadowlabPointSize: IUniform<number>;
  shadowlabViewportSize: IUniform<Vector2>;
  shadowlabOrigin: IUniform<Vector3>;
  shadowlabTexel: IUniform<number>;
  shadowlabLayers: IUniform<number>;
} & Record<string, IUniform>;

export function createUniforms(): ShadowUniforms {
  return {
    shadowlabDepths: { value: null },
    shadowlabEdges: { value: null },
    shadowlabLights: { value: new Float32Array(4 * RECORD.LENGTH) },
    shadowlabCascades: { value: new Float32Array(4 * CASCADES.LENGTH) },
    shadowlabShapes: { value: new Float32Array(8) },
    shadowlabHasWallLamps: { value: false },
    shadowlabTints: { value: null },
    shadowlabFirstTintLayer: { value: 0 },
    shadowlabHistory: { value: null },
    shadowlabHistories: { value: new Float32Array(4) },
    shadowlabHistoryCount: { value: 0 },
    shadowlabPointSize: { value: 1 },
    shadowlabViewportSize: { value: new Vector2() },
    shadowlabOrigin: { value: new Vector3() },
    shadowlabTexel: new FloatUniform(),
    shadowlabLayers: { value: 1 },
  };
}

export function bindMaps(uniforms: ShadowUniforms, records: LightRecords, array: MapTextures | null): void {
  uniforms.shadowlabLights.value = records.lights;
  uniforms.shadowlabCascades.value = records.cascades;
  uniforms.shadowlabShapes.value = records.shapes;
  uniforms.shadowlabHasWallLamps.value = records.hasWallLamps;
  uniforms.shadowlabOrigin.value = records.origin;
  uniforms.shadowlabDepths.value = array?.depths ?? null;
  uniforms.shadowlabEdges.value = array?.edges.texture ?? null;
  uniforms.shadowlabTints.value = array?.tints ?? null;
  uniforms.shadowlabFirstTintLayer.value = array?.firstTintLayer ?? 0;
  uniforms.shadowlabTexel.value = 1 / (array?.size ?? 1);
  uniforms.shadowlabLayers.value = array?.layers ?? 1;
}

export function writeViewport(uniforms: ShadowUniforms, { width, height }: Vector4, options: ShadowOptions): void {
  // What a coarse picture does instead of centring its pixels is a bias.
  const isFine = 2 * Math.max(width, height) > options.mapSize || !options.autoBias;
  uniforms.shadowlabViewportSize.value.set(isFine ? width : 0, isFine ? height : 0);
}

/** Gives each option a float uniform: `filterRadius` is `shadowlabFilterRadius`. */
export function writeOptions(uniforms: ShadowUniforms, options: ShadowOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (typeof value === 'string') continue;
    const uniform = (uniforms[`shadowlab${name[0].toUpperCase()}${name.slice(1)}`] ??= { value: 0 });
    uniform.value = Number(value);
  }
}
