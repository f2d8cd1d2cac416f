import { resolve } from 'node:path';
import { defineConfig } from 'vite';

// Node 20 cannot run TypeScript, so `npm run prove` bundles its own code first.
export default defineConfig({
  logLevel: 'error',
  resolve: { alias: [{ find: /^#([a-z]+)(\/[a-z]+)?$/, replacement: resolve('libs/$1/src$2/index.ts') }] },
  build: { ssr: 'test/model/prove.ts', outDir: 'test/model/_build', target: 'node20' },
});
