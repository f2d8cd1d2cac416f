import type { Actor } from '../events/api-key.js';
import type { LicenseRequest } from '../events/decision.js';
import { CONTEXT, type Dimension } from './dimensions.js';

/** As much of a grant's event as is counted. */
export interface GrantEvent {
  readonly time: string;
  readonly actor: Actor;
  readonly data: { readonly request: LicenseRequest; readonly charged: { readonly agreement: string } };
}

export type KeyValue = string | number | boolean | null;
/** One value for each dimension. */
export type Key = readonly KeyValue[];

/** `time` is the grant's own, or its refund's. */
export function valueOf(dimension: Dimension, { actor, data }: GrantEvent, time: string): KeyValue {
  switch (dimension) {
    case 'asset':
    case 'action':
      return data.request[dimension];
    case 'agreement':
      return data.charged.agreement;
    case 'client':
      return actor.client;
    case 'day':
      return time.slice(0, 10);
    case 'month':
      return time.slice(0, 7);
    default: {
      const [context = {}, name] = [data.request.context, dimension.slice(CONTEXT.length)];
      return Object.hasOwn(context, name) ? (context[name] ?? null) : null;
    }
  }
}

const KINDS = ['object', 'boolean', 'number', 'string'];

/** Null, then false and true, then numbers, then text by code point. */
export function compareKeys(a: Key, b: Key): number {
  for (let index = 0; index < a.length; index++) {
    const [x, y] = [a[index], b[index]];
    if (x === y) continue;
    if (typeof x === 'string' && typeof y === 'string') return compareText(x, y);
    return KINDS.indexOf(typeof x) - KINDS.indexOf(typeof y) || Number(x) - Number(y);
  }
  return 0;
}

function compareText(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
