import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  resolve: { alias: [{ find: /^#([a-z]+)(\/[a-z]+)?$/, replacement: `${root}libs/$1/src$2/index.ts` }] },
  test: {
    // End-to-end tests often wait, so three files run at once even on two cores.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // Files share a process, since starting one and importing the libraries again costs more than most of them do.
    isolate: false,
    setupFiles: 'test/support/after-each-file.ts',
    projects: [
      { extends: true, test: { name: 'unit', include: ['{apps,libs}/*/src/**/*.test.ts', 'test/docs/*.test.ts'] } },
      {
        extends: true,
        test: {
          name: 'e2e',
          include: ['test/{e2e,simulation}/**/*.test.ts'],
          env: { VALIDATE_ANSWERS: 'true' },
          globalSetup: 'test/support/global-setup.ts',
        },
      },
    ],
  },
});
