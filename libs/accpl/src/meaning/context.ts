import type { Context } from '../agreement.js';

export function attributeOf(context: Context | undefined, name: string): Context[string] | undefined {
  return context !== undefined && Object.hasOwn(context, name) ? context[name] : undefined;
}
