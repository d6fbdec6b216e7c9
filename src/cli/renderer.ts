import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from './browser.ts';
import { tell } from './terminal.ts';

const GPU_FLAGS = ['--enable-gpu', '--ignore-gpu-blocklist'];
/** Linux finds its OpenGL driver through an X display. Without one, Vulkan or EGL may still reach the card. */
const LINUX_BACKENDS = [['--use-angle=vulkan', '--enable-features=Vulkan'], ['--use-angle=gl-egl']];
const SOFTWARE = /swiftshader|llvmpipe|softpipe|lavapipe|basic render|software/i;

/** Runs in the page. Empty if it has no WebGL 2. */
function rendererName(): string {
  const gl = document.createElement('canvas').getContext('webgl2');
  return gl?.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER) ?? '';
}

interface Launched {
  readonly browser: Browser;
  readonly page: Page;
  /** Of what it draws with. */
  readonly name: string;
}

async function launch(flags?: readonly string[]): Promise<Launched> {
  const browser = await launchBrowser(flags);
  const page = await browser.newPage().catch(async (error) => {
    await browser.close();
    throw error;
  });
  // A driver that crashes has no name.
  return { browser, page, name: await page.evaluate(rendererName).catch(() => '') };
}

async function launchOnCard(): Promise<Launched | undefined> {
  for (const backend of [[], ...(process.platform === 'linux' ? LINUX_BACKENDS : [])]) {
    const launched = await launch([...GPU_FLAGS, ...backend]).catch(() => undefined);
    if (launched?.name && !SOFTWARE.test(launched.name)) return launched;
    await launched?.browser.close();
  }
  return undefined;
}

/** Starts the browser of a command that draws, on a graphics card if `gpu` asks for one, and names its renderer. */
export async function startRenderer(gpu: boolean | undefined): Promise<Launched> {
  const onCard = gpu ? await launchOnCard() : undefined;
  const launched = onCard ?? (await launch());
  if (gpu && !onCard) tell('warning: the browser reached no graphics card, so it draws in software');
  if (launched.name) tell(`Renderer: ${launched.name}`);
  return launched;
}
