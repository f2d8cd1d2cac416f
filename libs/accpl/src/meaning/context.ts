import type { Context } from '../agreement.js';

export function attributeOf(context: Context | undefined, name: string): Context[string] | undefined {
  return context !== undefined && Object.hasOwn(context, name) ? context[name] : undefined;
}

/** Undefined where the attribute is missing or not a string. */
export function stringOf(context: Context | undefined, name: string): string | undefined {
  const value = attributeOf(context, name);
  return typeof value === 'string' ? value : undefined;
}
