// The apps of examples/, as built, through their own controls. Each shot also checks that the app has come to rest,
// with no error and no request to another host.
import { readdirSync } from 'node:fs';
import { Vector3 } from 'three';
import { expect, inject, test } from 'vitest';
import { countDifferences } from '../render/geometry.ts';
import { openPage } from '../support/page.ts';
import { APPS, onGround, openApp, penumbraOf, type Shot } from './app.ts';

/** The share of a shadow's rise to full light that falls in the middle third of a penumbra: 1 for a sharp edge. */
function sharpness(shot: Shot, [umbra, light]: Vector3[]) {
  const [dark, early, late, lit] = [0, 1, 2, 3].map((third) => shot.at(umbra.clone().lerp(light, third / 3)));
  expect(lit - dark, 'the depth of the shadow').toBeGreaterThan(20);
  return (late - early) / (lit - dark);
}

function expectSoft(shot: Shot, penumbra: Vector3[]) {
  expect(sharpness(shot, penumbra)).toBeGreaterThan(0.2);
  expect(sharpness(shot, penumbra)).toBeLessThan(0.65);
}
const expectSharp = (shot: Shot, penumbra: Vector3[]) => expect(sharpness(shot, penumbra)).toBeGreaterThan(0.8);

test('the index shows every app, and leads back to the editor', async () => {
  const page = await openPage(`${APPS}index.html`, { viewport: { width: 320, height: 340 } });
  const apps = readdirSync('examples').filter((name) => !['shared', 'index.html'].includes(name));
  const links = await page.getByRole('link').evaluateAll((all: HTMLAnchorElement[]) => all.map((a) => a.pathname));
  expect(links.toSorted()).toEqual([...apps.map((app) => `${APPS}${app}/index.html`), '/built/index.html']);
  const widths = await page.locator('img').evaluateAll((all: HTMLImageElement[]) => all.map((i) => i.naturalWidth));
  expect(widths).toEqual(apps.map(() => 480));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  expect(page.errors).toEqual([]);
});

test("`npm start` gives the apps the library's sources, and the scenes beside them keep their addresses", async () => {
  const served = (path: string) => fetch(new URL(path, inject('baseUrl'))).then((response) => response.text());
  expect(await served('/examples/plain/')).toContain('main.ts');
  expect(await served('/examples/plain/main.ts')).toContain('"/materials/index.ts"');
  expect(await served('/examples/webgpu/main.ts')).toContain('"/materials/webgpu/index.ts"');
  for (const folder of ['/examples/', APPS])
    expect(await served(`${folder}flag/scene.json`)).toContain('shadowlab-scene');
});

test("plain: the box's penumbra is as wide as the light makes it, and the view follows its window", async () => {
  const app = await openApp('plain');
  const penumbra = penumbraOf([-1.6, 2.4, 1.2], [-10, 8, 2.5], 0.6);
  const ours = await app.shot();
  expectSoft(ours, penumbra);
  expectSharp(await app.switchTo('three.js'), penumbra);
  expect(countDifferences(await app.switchTo('Shadowlab'), ours, 2)).toBe(0);
  expectSharp(await app.slide('Home'), penumbra);

  expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  await app.page.addStyleTag({ content: 'main { width: 100px !important }' });
  const upright = await app.shot();
  expect(upright.width).toBe(100);
  expect(upright.at(penumbra[1]) - upright.at(penumbra[0])).toBeGreaterThan(20);
});

test("react: a stone's penumbra is as wide as the lamp makes it", async () => {
  const app = await openApp('react');
  const penumbra = penumbraOf([2.11, 1.27, 0], [0, 2.4, 0], 0.25);
  expectSoft(await app.shot(), penumbra);
  expectSharp(await app.slide('Home'), penumbra);
  expectSharp(await app.switchTo('three.js'), penumbra);
});

test("area-light: the table's penumbra is as wide as the panel makes it", async () => {
  const app = await openApp('area-light');
  const penumbra = [0.8, -0.8].map((z) => onGround([-3, 2.6, z], [-0.15, 1.1, 0.74]));
  expectSoft(await app.shot(), penumbra);
  expectSharp(await app.switchTo('three.js'), penumbra);
});

test('product: the saucer hides the sky from the ground, even towards the key light', async () => {
  const app = await openApp('product', 80, 50);
  const [nearSaucer, behind, open] = [new Vector3(-0.7, 0, 0.85), new Vector3(1.3, 0, 0.1), new Vector3(-1.5, 0, 1.2)];
  const ours = await app.shot();
  expect(app.frames(), 'frames to converge').toBeGreaterThan(60);
  const threes = await app.switchTo('three.js');
  for (const shot of [ours, threes]) expect(shot.at(open) - shot.at(behind)).toBeGreaterThan(50);
  expect(ours.at(open) - ours.at(nearSaucer)).toBeGreaterThan(20);
  expect(threes.at(open) - threes.at(nearSaucer)).toBeLessThan(8);
});

test("large-scene: each of the railing's bars has a shadow, and so has the town from 260 m", async () => {
  const app = await openApp('large-scene', 320, 200);
  // The sun is 30° high, and 1.3 radians round from the Z axis.
  const sun = new Vector3().setFromSphericalCoords(1e6, Math.PI / 3, -1.3).toArray();
  const along = (shot: Shot, start: number) =>
    Array.from({ length: 8 }, (_, i) => shot.at(onGround(sun, [-2, 0.8, start + i / 4]))).reduce((a, b) => a + b) / 8;
  const barContrast = (shot: Shot) => along(shot, 0.125) - along(shot, 0);
  expect(barContrast(await app.shot())).toBeGreaterThan(40);
  expect(barContrast(await app.switchTo('three.js'))).toBeGreaterThan(30);

  await app.page.evaluate(() => {
    drawn.camera!.position.set(0, 260, 1);
    drawn.camera!.lookAt(0, 0, 0);
  });
  const shaded = ({ data }: Shot) => data.filter((value, i) => i % 4 === 1 && value < 150).length / (data.length / 4);
  const threesShade = shaded(await app.slide('ArrowRight'));
  const ourShade = shaded(await app.switchTo('Shadowlab'));
  expect(ourShade - threesShade).toBeGreaterThan(0.15);
});

test("webgpu: on the fallback, a blade's penumbra lies where its node has bent it", async () => {
  const app = await openApp('webgpu');
  const tip = -1.95 + 0.08 * 2.6 ** 2;
  const penumbra = penumbraOf([tip, 2.6, 1], [-8e3, 6e3, 1e3], Math.hypot(8e3, 6e3, 1e3) * Math.sin(Math.PI / 60));
  expectSoft(await app.shot(), penumbra);
  expect(await app.page.getByRole('status').textContent()).toBe('Drawn with WebGL 2.');
  expectSharp(await app.switchTo('three.js'), penumbra);
});
