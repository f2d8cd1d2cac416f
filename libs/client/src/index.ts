export * from './public.js';
export type { InputOf, ItemOf, ListPath, Method, PathFor, ResultOf } from './types.js';
