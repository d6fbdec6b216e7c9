import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // One file draws while the other loads modules or compiles shaders.
    maxWorkers: 2,
    // Timeouts only catch hangs: speed is the benchmarks' business.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: 'unit', include: ['tests/unit/**/*.test.{ts,tsx}'] } },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['tests/**/*.test.{ts,tsx}'],
          exclude: ['tests/unit/**'],
          globalSetup: 'tests/support/global-setup.ts',
          setupFiles: 'tests/support/close-browser.ts',
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
