// Draws the thumbnails of the apps in examples/, and the README's before and after. Needs `npm run build` first, and
// ImageMagick. Name apps to draw only those.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { preview, runnerImport } from 'vite';

const LABEL = 'position: absolute; margin: 16px; padding: 4px 14px; border-radius: 6px; background: #17191ecc';

/** @param {string} path */
const inProject = (path) => join(import.meta.dirname, '..', path);
const allApps = readdirSync(inProject('examples')).filter((name) =>
  existsSync(inProject(`examples/${name}/index.html`)),
);
const apps = process.argv.length > 2 ? process.argv.slice(2) : allApps;

const { module } = await runnerImport(inProject('src/cli/browser.ts'));
const server = await preview({ root: inProject('.'), logLevel: 'error', preview: { host: '127.0.0.1', port: 0 } });
const browser = await module.launchBrowser();

/** A PNG of an app's view, once it has stopped changing. */
async function draw(app, side, width, height, isLabelled = false) {
  const page = await browser.newPage({ viewport: { width, height: height + 300 } });
  page.setDefaultTimeout(0);
  await page.goto(`${server.resolvedUrls.local[0]}examples/${app}/`);
  const label = `main::before { content: '${side}'; ${LABEL}; font-size: 24px }`;
  await page.addStyleTag({ content: `main { height: ${height}px } ${isLabelled ? label : ''}` });
  await page.getByRole('radio', { name: side }).check();
  const canvas = page.locator('canvas');
  let [earlier, picture] = [Buffer.of(), await canvas.screenshot()];
  while (!picture.equals(earlier)) [earlier, picture] = [picture, await canvas.screenshot()];
  await page.close();
  return picture;
}

/** Writes pictures side by side. */
function write(path, ...pictures) {
  const input = Buffer.concat(
    pictures.map((png) => execFileSync('convert', ['-', 'ppm:-'], { input: png, maxBuffer: 1e8 })),
  );
  execFileSync('convert', ['ppm:-', '+append', '-quality', '90', inProject(path)], { input });
}

try {
  for (const app of apps) write(`examples/${app}/thumbnail.webp`, await draw(app, 'Shadowlab', 480, 300));
  if (apps.includes('plain')) {
    const half = (side) => draw('plain', side, 800, 520, true);
    write('docs/images/before-after.webp', await half('three.js'), await half('Shadowlab'));
  }
} finally {
  await browser.close();
  await server.close();
}
