import { afterEach, expect, test, vi } from 'vitest';
import { launchBrowser } from '../../src/cli/browser.ts';
import { startRenderer } from '../../src/cli/renderer.ts';

vi.mock('../../src/cli/browser.ts', () => ({ launchBrowser: vi.fn() }));
afterEach(() => vi.restoreAllMocks());

/** Starts on a machine whose browser gives these renderers in turn when asked for a card. An Error is a crash. */
async function startWith(gpu: boolean, renderers: (string | Error)[]) {
  const running = new Set<string>();
  vi.mocked(launchBrowser).mockImplementation(async (flags) => {
    const name = flags?.includes('--enable-gpu') ? (renderers.shift() ?? '') : 'SwiftShader';
    if (name instanceof Error) throw name;
    running.add(name);
    const page = { evaluate: async () => name, close: async () => {} };
    return { newPage: async () => page, close: async () => running.delete(name) } as never;
  });
  const write = vi.spyOn(process.stderr, 'write').mockClear().mockReturnValue(true);
  await startRenderer(gpu);
  return [[...running], write.mock.calls.join('')];
}

test('a card is used only if it is asked for, and the renderer is named either way', async () => {
  expect(await startWith(true, ['Radeon'])).toEqual([['Radeon'], 'Renderer: Radeon\n']);
  expect(await startWith(false, ['Radeon'])).toEqual([['SwiftShader'], 'Renderer: SwiftShader\n']);
});

test('another software renderer is no card', async () => {
  const told = expect.stringMatching(/^warning: .*no graphics card.*\nRenderer: SwiftShader\n$/);
  expect(await startWith(true, ['llvmpipe (LLVM 15)'])).toEqual([['SwiftShader'], told]);
});

test.runIf(process.platform === 'linux')('without a display, other backends are tried', async () => {
  expect(await startWith(true, ['', new Error('crashed'), 'Tesla'])).toEqual([['Tesla'], 'Renderer: Tesla\n']);
});
