import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'vite';
import type { Case, Outcome } from './case.js';
import type { Edit } from './mutants.js';
import { BUNDLES_DIR } from './paths.js';
import { applyEdit, switchedCopy } from './plant.js';

export type Product = (testCase: Case) => Outcome;

/** The product with one of its faults switched on, or none. */
export type Products = (fault?: Edit) => Product;

let bundles = 0;

/** Bundles the product's sources, with any edits made and faults planted on the way in. No source file changes. */
export async function loadProducts(edits: Edit[] = [], faults: Edit[] = []): Promise<Products> {
  const unplanted = new Map(faults.map((fault) => [fault, `${fault.file} is not part of the product.`]));
  const plugin: Plugin = {
    name: 'plant-faults',
    enforce: 'pre',
    transform(written, id) {
      const isHere = ({ file }: Edit) => resolve(file) === resolve(id);
      const source = edits.filter(isHere).reduce(applyEdit, written);
      const copies = faults.filter(isHere).flatMap((fault) => {
        try {
          unplanted.delete(fault);
          return switchedCopy(source, fault, `globalThis.plantedFault === ${faults.indexOf(fault)}`);
        } catch (error) {
          unplanted.set(fault, (error as Error).message);
          return [];
        }
      });
      return copies
        .sort((a, b) => b.at - a.at)
        .reduce((text, { at, copy }) => text.slice(0, at) + copy + text.slice(at), source);
    },
  };
  const outDir = join(BUNDLES_DIR, `product-${bundles++}`);
  await build({
    configFile: resolve('test/model/vite.config.ts'),
    plugins: [plugin],
    build: { ssr: 'test/model/run-product.ts', outDir },
  });
  const bundle = (await import(pathToFileURL(join(outDir, 'run-product.js')).href)) as { runProduct: Product };
  return (fault) => {
    if (fault && unplanted.has(fault)) throw new Error(unplanted.get(fault));
    const plantedFault = fault ? faults.indexOf(fault) : -1;
    return (testCase) => {
      Object.assign(globalThis, { plantedFault });
      return bundle.runProduct(testCase);
    };
  };
}
