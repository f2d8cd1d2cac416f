import { defineConfig } from 'vitest/config';
import faults from '../faults/vitest.config.js';

export default defineConfig({ ...faults, test: { ...faults.test, dir: import.meta.dirname, hookTimeout: 240_000 } });
