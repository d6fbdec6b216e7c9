import { PointLight } from 'three';
import * as source from '../../materials/index.ts';
import { FILTERS, type ShadowAlgorithm } from '../../materials/options.ts';
import { createApp, differences, readPixels, shadowsIn, slanted } from '../library/app.ts';

/** Every filter, with cascades, perspective and several lights, and the view of a map: between them, all the library's GLSL. */
function drawAll({ enableShadows }: typeof source) {
  const { renderer, scene, light, draw } = createApp();
  light.userData.cascades = 2;
  light.intensity = 1;
  const point = slanted(new PointLight());
  scene.add(point, point.clone());
  const shadows = enableShadows(renderer, { mapSize: 128 });
  const pictures = Object.keys(FILTERS).map((algorithm) => {
    shadows.set({ algorithm: algorithm as ShadowAlgorithm });
    return draw();
  });
  shadows.drawMap(point);
  pictures.push(readPixels(renderer));
  shadows.dispose();
  return pictures;
}

export async function compareWithSource(path: string) {
  const [built, wanted] = [drawAll(await import(/* @vite-ignore */ path)), drawAll(source)];
  return { shadows: shadowsIn(built[0]), differences: built.map((picture, i) => differences(picture, wanted[i])) };
}
