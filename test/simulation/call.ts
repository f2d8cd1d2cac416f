import type { ApiKey, Command, Placed, Role, Unchanged } from '#licensing';
import type { Model } from './model.js';

/** Only the fields that an expected body has are compared. One that is `undefined` must be absent. */
export interface Answer {
  status: number;
  body?: any;
}

export interface Holder {
  key: ApiKey;
  secret: string;
}

export type Rule = Command['rule'];

/** What a call's expectation works with, once the caller is through the door. */
export interface Scene {
  model: Model;
  /** Under a token, the key that was granted the license. */
  by: ApiKey;
  /** The real answer, for what the service is free to choose, such as how far a statement reaches. */
  actual: Answer;
  /** Gives a rule its turn. `request` is what makes a retry the same request, and `ordinal` numbers a batch's items. */
  submit: (request: unknown, rule: Rule, ordinal?: number) => (Placed & { event: any }) | Unchanged<any>;
}

/** A request to the service, with the answer that the pure rules give to it. */
export interface Call {
  /** Its kind, under which outcomes are counted. */
  name: string;
  method: 'get' | 'post' | 'put' | 'delete';
  path: string;
  body?: unknown;
  headers?: Record<string, string>;
  /** Who gets through the door, besides admins. */
  roles: Role[];
  holder: Holder;
  /** A license's token, sent in place of the holder's secret. */
  token?: string;
  /** A command takes an idempotency key, and can be sent again. */
  isCommand?: boolean;
  idempotencyKey?: string;
  /** It takes several turns or snapshots, so no one moment explains it if others run beside it. */
  runsAlone?: boolean;
  expect(scene: Scene): Answer;
}

export const inPath = encodeURIComponent;

export function queryOf(fields: Record<string, unknown>) {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString()}`;
}

/** The order of names in the service's lists. */
export const byBytes = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));
