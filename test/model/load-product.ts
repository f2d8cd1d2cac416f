import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'vite';
import type { Case, Outcome } from './case.js';
import type { Edit } from './mutants.js';
import { BUNDLES_DIR } from './paths.js';

export type Product = (testCase: Case) => Outcome;

let bundles = 0;

/** Bundles the product's sources as they stand, or with edits made on the way in. No source file changes. */
export async function loadProduct(edits: Edit[] = []): Promise<Product> {
  const outDir = join(BUNDLES_DIR, `product-${bundles++}`);
  await build({
    configFile: resolve('test/model/vite.config.ts'),
    plugins: edits.map(plant),
    build: { ssr: 'test/model/run-product.ts', outDir },
  });
  const bundle = (await import(pathToFileURL(join(outDir, 'run-product.js')).href)) as { runProduct: Product };
  return bundle.runProduct;
}

function plant({ file, original, edited }: Edit): Plugin {
  let places = 0;
  return {
    name: 'plant-fault',
    enforce: 'pre',
    transform(source, id) {
      if (resolve(id) !== resolve(file)) return;
      const parts = source.split(original);
      places = parts.length - 1;
      return parts.join(edited);
    },
    buildEnd(error) {
      if (error || places === 1) return;
      throw new Error(`${file} holds "${original}" ${places} times, not once. Update test/model/mutants.ts.`);
    },
  };
}
