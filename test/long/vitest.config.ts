import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

const { maxWorkers, hookTimeout, isolate, setupFiles } = base.test!;

export default defineConfig({
  resolve: base.resolve,
  test: {
    ...{ dir: import.meta.dirname, globalSetup: 'test/support/global-setup.ts', env: { VALIDATE_ANSWERS: 'true' } },
    ...{ maxWorkers, testTimeout: 180_000, hookTimeout, isolate, setupFiles },
  },
});
