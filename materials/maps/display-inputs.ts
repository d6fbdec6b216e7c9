import { Vector2, Vector4, type IUniform, type Light } from 'three';
import type { LightMaps } from '../cache/light-maps.ts';
import { RECORD } from '../constants.ts';
import { lightSpaceSource } from '../sampling/sources.ts';
import source from './map-display.glsl?raw';
import type { ShadowUniforms } from './uniforms.ts';

export const MAP_DISPLAY: string = `${lightSpaceSource(1)}\n${source}`;

/** The uniforms with which `MAP_DISPLAY` shows one light's maps. */
export class DisplayInputs {
  readonly uniforms: Record<string, IUniform>;
  readonly #own = {
    shadowlabLights: { value: new Float32Array(4 * RECORD.LENGTH) },
    aspect: { value: 1 },
    showsCube: { value: false },
    layers: { value: new Vector4() },
    cells: { value: new Vector2() },
    isPerspective: { value: false },
    heights: { value: new Vector2() },
  };
  readonly #shared: ShadowUniforms;

  constructor(shared: ShadowUniforms) {
    this.#shared = shared;
    this.uniforms = { ...this.#own, shadowlabDepths: shared.shadowlabDepths };
  }

  write(light: Light, slot: number, maps: LightMaps, viewportAspect: number): void {
    const { fit } = maps;
    const { shadowlabLights, aspect, showsCube, layers, cells, isPerspective, heights } = this.#own;
    const { length } = shadowlabLights.value;
    for (let i = 0; i < length; i++) shadowlabLights.value[i] = this.#shared.shadowlabLights.value[slot * length + i];
    aspect.value = viewportAspect;
    showsCube.value = fit.isCube || 'isPointLight' in light;
    const count = showsCube.value ? 6 : maps.mapCount;
    for (let i = 0; i <= fit.cascadeCount; i++) {
      const index = i < fit.cascadeCount ? fit.faceCount + i : 0;
      const isDrawn = maps.firstLayer >= 0 && maps.viewAt(index).casters.length > 0;
      layers.value.setComponent(i, isDrawn ? maps.firstLayer + maps.placeOf(index) : -1);
    }
    const rows = count > 3 ? 2 : 1;
    cells.value.set(count / rows, rows);
    isPerspective.value = fit.isPerspective;
    heights.value.set(fit.highestCaster, fit.lowestCaster / (showsCube.value ? fit.stretch : 1));
  }
}
