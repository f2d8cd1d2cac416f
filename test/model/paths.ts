import { resolve } from 'node:path';

// npm runs a script from the project's root.
export const PROOFS_DIR = resolve('libs/accpl/proofs');
export const COQ_BUILD_DIR = resolve(PROOFS_DIR, '_build');
export const MODEL_PROGRAM = resolve(COQ_BUILD_DIR, 'model.exe');
export const BUNDLES_DIR = resolve('test/model/_build');
export const VECTORS_DIR = resolve('../shared/vectors');
