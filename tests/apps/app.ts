import { Matrix4, Vector3, type Camera, type Vector3Tuple } from 'three';
import { expect } from 'vitest';
import { openPage } from '../support/page.ts';
import { decodePng, pixelAt, type Picture } from '../support/png.ts';

/** The built apps, under a sub-path. */
export const APPS = '/built/examples/';

declare global {
  var drawn: { frames: number; camera?: Camera };
}

/** Runs in the page. three announces each scene to its developer tools, so the apps need no hook for tests. */
function watchFrames() {
  globalThis.drawn = { frames: 0 };
  const tools = new EventTarget();
  Object.assign(globalThis, { __THREE_DEVTOOLS__: tools });
  tools.addEventListener('observe', (event) => {
    (event as CustomEvent).detail.onAfterRender = (_: unknown, __: unknown, camera: Camera) => {
      // Maps and skies are drawn through other cameras, which stand at the origin or have no lens.
      if ('fov' in camera && camera.position.y > 0) globalThis.drawn = { frames: drawn.frames + 1, camera };
    };
  });
}

export interface Shot extends Picture {
  /** The green of a point in the scene, from 0 to 255. */
  at(point: Vector3): number;
}

/** Opens an app on a phone's narrow screen, with a view of the given size. */
export async function openApp(name: string, width = 240, height = 150) {
  const page = await openPage(undefined, { viewport: { width: 320, height: 520 } });
  await page.addInitScript(watchFrames);
  await page.route('**/page-*.css', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${await response.text()}main{width:${width}px;height:${height}px}` });
  });
  await page.goto(`${APPS}${name}/index.html`);

  let frames = 0;
  /** Waits for a new frame, and then for the app to stop drawing. */
  async function shot(): Promise<Shot> {
    await page.waitForFunction((earlier) => drawn.frames > earlier, frames);
    const rest = await page.evaluate(async () => {
      for (let idle = 0; idle < 4 && drawn.frames < 300;) {
        const before = drawn.frames;
        await new Promise(requestAnimationFrame);
        idle = drawn.frames === before ? idle + 1 : 0;
      }
      const { projectionMatrix, matrixWorldInverse } = drawn.camera!;
      return { frames: drawn.frames, toClip: projectionMatrix.clone().multiply(matrixWorldInverse).toArray() };
    });
    frames = rest.frames;
    expect(frames, 'frames before the app rests').toBeLessThan(300);
    const picture = decodePng(await page.screenshot({ clip: (await page.locator('canvas').boundingBox())! }));
    expect(page.errors).toEqual([]);
    const toClip = new Matrix4().fromArray(rest.toClip);
    function at(point: Vector3) {
      const { x, y } = point.clone().applyMatrix4(toClip);
      expect(Math.max(Math.abs(x), Math.abs(y)), 'the point is in view').toBeLessThan(1);
      return pixelAt(picture, ((1 + x) / 2) * picture.width, ((1 - y) / 2) * picture.height)[1];
    }
    return { ...picture, at };
  }

  return {
    page,
    shot,
    frames: () => frames,
    switchTo: (side: 'three.js' | 'Shadowlab') => page.getByRole('radio', { name: side }).check().then(shot),
    slide: (key: 'Home' | 'End' | 'ArrowRight') => page.getByRole('slider').press(key).then(shot),
  };
}

/** Where the ray from a point on a light past a caster's edge meets the ground. */
export function onGround(light: Vector3Tuple, edge: Vector3Tuple) {
  return new Vector3(...light).lerp(new Vector3(...edge), light[1] / (light[1] - edge[1]));
}

/** The ends of the penumbra of a caster's top edge under a sphere of light: in the umbra, and in full light. */
export function penumbraOf(edge: Vector3Tuple, centre: Vector3Tuple, radius: number) {
  const ray = new Vector3(...edge).sub(new Vector3(...centre));
  const up = new Vector3(0, 1, 0).projectOnPlane(ray).setLength(radius);
  return [1, -1].map((side) => onGround(new Vector3(...centre).addScaledVector(up, side).toArray(), edge));
}
