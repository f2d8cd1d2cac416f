import { resolve } from 'node:path';
import { defineConfig } from 'vite';

const root = resolve(import.meta.dirname, '../..');

export default defineConfig({
  // Relative addresses let a proxy mount the whole service under a path.
  base: './',
  resolve: {
    alias: { '#accpl': `${root}/libs/accpl/src/index.ts`, '#merkle': `${root}/libs/merkle/src/browser.ts` },
  },
  build: {
    outDir: `${root}/dist/apps/console`,
    emptyOutDir: true,
    // The Content-Security-Policy allows no data: address for a font or a script.
    assetsInlineLimit: 0,
    license: { fileName: 'third-party-licenses.md' },
    reportCompressedSize: false,
  },
});
