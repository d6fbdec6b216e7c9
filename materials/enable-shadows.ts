import type { Light, Object3D, WebGLRenderer } from 'three';
import { DepthPass } from './maps/depth-pass.ts';
import { EdgePass } from './maps/edge-pass.ts';
import { MapView } from './maps/map-view.ts';
import { SceneShadows } from './maps/scene-shadows.ts';
import type { ShadowOptions } from './options.ts';
import { MaterialPatcher } from './patch/material-patcher.ts';
import { createUniforms, writeOptions } from './patch/uniforms.ts';
import { resolveOptions } from './resolve-options.ts';
import { assertShadowType, assertSupported } from './support.ts';
import { WeakList } from './weak-list.ts';

export interface Shadows {
  /** Changes the given options and keeps the others. `undefined` returns an option to its default. */
  set(options: Partial<ShadowOptions>): void;
  /** Draws a light's shadow map, as of the last frame, over the viewport. A point light shows six faces. */
  drawMap(light: Light): void;
  /** Frees the maps and gives the renderer and its materials back to three. */
  dispose(): void;
}

const enabledRenderers = new WeakSet<WebGLRenderer>();

/**
 * Takes over the shadows of everything that this renderer draws. Lights and meshes keep using `castShadow` and
 * `receiveShadow`. A light's size is `userData.radius` (point, spot) or `userData.angularDiameter` (directional).
 */
export function enableShadows(renderer: WebGLRenderer, initialOptions: Partial<ShadowOptions> = {}): Shadows {
  assertSupported(renderer);
  if (enabledRenderers.has(renderer)) {
    throw new Error('shadowlab is already enabled on this renderer. Call dispose() on the earlier one first.');
  }
  let options = resolveOptions(initialOptions);
  const { shadowMap, renderBufferDirect, domElement } = renderer;
  const { render: renderMaps, enabled: wasEnabled } = shadowMap;
  const uniforms = createUniforms();
  const patcher = new MaterialPatcher(renderer, renderBufferDirect, uniforms);
  const depthPass = new DepthPass(renderer, renderMaps, patcher);
  const edgePass = new EdgePass(renderer);
  const mapView = new MapView(renderer, uniforms);
  const shadowsOfScene = new WeakMap<Object3D, SceneShadows>();
  const allScenes = new WeakList<SceneShadows>();
  const releaseMaps = (): void => allScenes.forEach((scene) => scene.release());
  let disposed = false;

  shadowMap.render = (lights, scene, camera) => {
    let shadows = shadowsOfScene.get(scene);
    if (!shadowMap.enabled || (!shadows && lights.length === 0)) return;
    assertShadowType(renderer);
    if (!shadows) {
      shadows = new SceneShadows(renderer, depthPass, edgePass);
      shadowsOfScene.set(scene, shadows);
      allScenes.add(shadows);
    }
    shadows.update(lights, scene, camera, options);
  };

  renderer.renderBufferDirect = (camera, scene, geometry, material, object, group) => {
    if (depthPass.isDrawing) return depthPass.drawCaster(camera, geometry, material, object, group);
    // Bound for each draw, since a mirror or a portal may render another scene in the middle of this one.
    shadowsOfScene.get(scene)?.bind(uniforms);
    patcher.draw(camera, scene, geometry, material, object, group);
  };

  const shadows: Shadows = {
    set(changes) {
      options = resolveOptions({ ...options, ...changes });
      writeOptions(uniforms, options);
      patcher.algorithm = options.algorithm;
    },
    drawMap(light) {
      allScenes.forEach((scene) => {
        const slot = scene.slotOf(light);
        if (slot < 0) return;
        scene.bind(uniforms);
        mapView.draw(light, slot, scene.lights[slot].fit);
      });
    },
    dispose() {
      if (disposed) return;
      disposed = true;
      enabledRenderers.delete(renderer);
      domElement.removeEventListener('webglcontextlost', releaseMaps);
      renderer.renderBufferDirect = renderBufferDirect;
      shadowMap.render = renderMaps;
      shadowMap.enabled = wasEnabled;
      releaseMaps();
      for (const part of [patcher, edgePass, mapView]) part.dispose();
    },
  };
  shadows.set({});
  shadowMap.enabled = true;
  enabledRenderers.add(renderer);
  domElement.addEventListener('webglcontextlost', releaseMaps);
  return shadows;
}
