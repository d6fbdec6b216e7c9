import { defineConfig } from 'vitest/config';
import lock from './package-lock.json' with { type: 'json' };

/** Files that call `vi.mock`, and so need modules of their own. */
const MOCKED = 'tests/unit/**/*.mocked.test.ts';

const inBrowser = {
  globalSetup: 'tests/support/global-setup.ts',
  setupFiles: 'tests/support/close-pages.ts',
  // So that a worker's files share one browser.
  isolate: false,
  expect: { poll: { timeout: 30_000 } },
};

export default defineConfig({
  test: {
    // One file draws while the other loads modules or compiles shaders.
    maxWorkers: 2,
    // Timeouts only catch hangs: speed is the benchmarks' business.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      // Loading three and the schema anew for each file would take as long as the tests do.
      {
        extends: true,
        test: { name: 'unit', include: ['tests/unit/**/*.test.{ts,tsx}'], exclude: [MOCKED], isolate: false },
      },
      { extends: true, test: { name: 'unit-mocked', include: [MOCKED] } },
      {
        extends: true,
        test: {
          ...inBrowser,
          name: 'browser',
          include: ['tests/**/*.test.{ts,tsx}'],
          exclude: ['tests/unit/**'],
          provide: { threeVersion: lock.packages['node_modules/three'].version },
        },
      },
      {
        extends: true,
        resolve: { alias: { three: 'three-oldest' } },
        test: {
          ...inBrowser,
          name: 'oldest-three',
          include: ['tests/library/**/*.test.{ts,tsx}'],
          // What the package promises, so that the promise and `three-oldest` cannot part.
          provide: { threeVersion: lock.packages[''].peerDependencies.three.replace('>=', '') },
        },
      },
    ],
  },
});
