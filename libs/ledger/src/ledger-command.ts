import type { Actor, AgreementRecord, EventDraft, EventType, Idempotency, LedgerEvent, LedgerState } from '#licensing';
import type { RivalQuery } from './agreement-reads.js';
import type { Queryable } from './database.js';

/** What a command reads. Only this is sure to be in the state when its turn comes. */
export interface Needs {
  /** The agreements that can matter to a request, with their facts. */
  readonly request?: { readonly asset: string; readonly subject: string };
  /** One agreement, by id, with its facts. */
  readonly agreement?: string;
  readonly license?: string;
  readonly payment?: string;
  readonly rivals?: RivalQuery;
}

/** The ledger as a command finds it, under the lock and after every earlier command. */
export interface Turn {
  readonly state: LedgerState;
  readonly nowMs: number;
  /** The position that this command's event will have. */
  readonly position: number;
  /** The generation of keys that signs now. */
  readonly signingKid: string;
  /** The answer to `needs.rivals`. */
  readonly rivals: readonly AgreementRecord[];
}

export interface Unchanged<Value> {
  readonly unchanged: Value;
}

export interface LedgerCommand<Type extends EventType, Value = never> {
  readonly actor: Actor;
  readonly idempotency?: Idempotency;
  readonly needs: Needs;
  /** Takes a batch to itself: it changes what others need loaded, or it uses `before` or `after`. */
  readonly alone?: boolean;
  /** Reads tables outside the projections, under the lock. */
  before?(db: Queryable): Promise<void>;
  /** Returns the event to append, or a value where there is nothing to record, or throws. It changes no state. */
  decide(turn: Turn): EventDraft<Type> | Unchanged<Value>;
  /** Writes tables outside the projections, in the event's transaction. */
  after?(db: Queryable): Promise<void>;
}

export interface Recorded<Type extends EventType> {
  readonly event: LedgerEvent<Type>;
  readonly line: string;
  /** The event is an earlier request's, found by its idempotency key. */
  readonly repeated: boolean;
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
