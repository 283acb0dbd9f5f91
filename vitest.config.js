import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { ManualsFirst } from './test/support/manuals-first.ts';

// These download Erlang and npm packages, so `npm run test:installation` runs them, and `npm test` does not.
const installation = 'test/installation/*.test.ts';

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'installation'
      ? { include: [installation] }
      : { include: ['test/**/*.test.ts'], exclude: [installation] }),
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/each-file.ts',
    // A test does one thing at a time, and some wait for a timeout, which would leave a core idle.
    maxWorkers: availableParallelism() + 1,
    // Test files share a process, so that erlbook is loaded and its VMs are booted once, not once a file.
    isolate: false,
    sequence: { sequencer: ManualsFirst },
    // Few functions run long enough to repay the optimiser's inlining.
    execArgv: ['--no-turbo-inlining'],
    unstubEnvs: true,
    // Only a guard against hangs: no test asserts a time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
  },
}));
