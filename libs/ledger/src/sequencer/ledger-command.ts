import type { Command, EventType, LedgerState, Placed, Turn, Unchanged } from '#licensing';
import type { Queryable } from '../database.js';

export interface LedgerTurn extends Turn {
  /** The generation of keys that signs now. */
  readonly signingKid: string;
}

/** What a write and a read may both say of themselves. */
export interface Hints {
  /** Reads the records that it will surely need, which then come with the head and save a round trip. */
  readFirst?(state: LedgerState, nowMs: number): void;
  /** Is told the size of its answer, and throws if there is no room for that. Nothing is recorded then. */
  admit?(bytes: number): void;
}

/** Its `decide` may run more than once, on guesses that are thrown away, so it must change nothing. */
export interface LedgerCommand<Type extends EventType, Value = never> extends Command<Type, Value, LedgerTurn>, Hints {
  /** Reads what is not a record, under the lock, before any command of its batch has its turn. */
  before?(db: Queryable): Promise<void>;
  /** Writes tables outside the projections, in the event's transaction. */
  after?(db: Queryable): Promise<void>;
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
