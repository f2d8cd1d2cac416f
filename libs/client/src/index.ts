export * from './public.js';
export type { InputOf, ItemOf, ListPath, PathFor, ResultOf } from './types.js';
export type { Method, PathFor } from './types.js';
