import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vite';

const root = resolve(import.meta.dirname, '../..');

/** Vite lists the licenses of scripts only, and the fonts' license must travel with them too. */
const fontLicenses: Plugin = {
  name: 'font-licenses',
  generateBundle() {
    const licenses = ['inter', 'jetbrains-mono'].map((font) =>
      readFileSync(`${root}/node_modules/@fontsource-variable/${font}/LICENSE`, 'utf8'),
    );
    this.emitFile({ type: 'asset', fileName: 'font-licenses.txt', source: licenses.join('\n\n') });
  },
};

export default defineConfig({
  // Relative addresses let a proxy mount the whole service under a path.
  base: './',
  plugins: [fontLicenses],
  resolve: {
    alias: {
      '#accpl': `${root}/libs/accpl/src/index.ts`,
      '#client': `${root}/libs/client/src/index.ts`,
      '#transparency/merkle': `${root}/libs/transparency/src/merkle/browser.ts`,
      '#formats/sheets': `${root}/libs/formats/src/sheets/index.ts`,
      'csv-parse/sync': 'csv-parse/browser/esm/sync',
    },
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
