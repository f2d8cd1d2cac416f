import { Rejection, type Command, type EventType, type Placed, type Unchanged } from '#licensing';
import type { Queryable } from '../database.js';
import type { HeadNow } from '../head.js';

/** What is left of one call's bounds, which its items share. */
export interface Allowance {
  /** How many more reads of records it may make. */
  readsLeft: number;
  /** Is told the size of an answer, and throws if there is no room for that. Nothing is recorded then. */
  take(bytes: number): void;
}

export function spendReads(allowance: Allowance | undefined, reads: number): void {
  if (!allowance || (allowance.readsLeft -= reads) >= 0) return;
  const detail =
    'The call reads too many agreements, memberships and meters, so this was not decided. Send fewer at a time.';
  throw new Rejection('too_much_work', detail);
}

export interface LedgerCommand<Type extends EventType, Value = never> extends Command<Type, Value> {
  readonly allowance?: Allowance;
  /** Reads what is not a record, under the lock, before any command of its batch has its turn. */
  readonly before?: (db: Queryable, head: HeadNow) => Promise<void>;
  /** Writes tables outside the projections, in the event's transaction. */
  readonly after?: (db: Queryable) => Promise<void>;
}

export interface Recorded<Type extends EventType> extends Placed<Type> {
  readonly line: string;
}

export type Outcome<Type extends EventType, Value = never> =
  Recorded<Type> | ([Value] extends [never] ? never : Unchanged<Value>);

export type AnyCommand = LedgerCommand<EventType, unknown>;
export type AnyOutcome = Outcome<EventType, unknown>;

/** The ledger did not take the command, or it is unknown whether it did. A retry with the same key is safe. */
export class LedgerUnavailable extends Error {
  constructor(
    readonly code: 'overloaded' | 'unavailable',
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = 'LedgerUnavailable';
  }
}
