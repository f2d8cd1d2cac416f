import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

export default defineConfig({
  resolve: base.resolve,
  test: { dir: import.meta.dirname, testTimeout: 240_000, hookTimeout: 120_000, reporters: 'verbose' },
});
