import {
  eventLine,
  evolve,
  placeEvent,
  Rejection,
  type AgreementRecord,
  type EventType,
  type LedgerEvent,
} from '#licensing';
import { readRivals, type RivalQuery } from './agreement-reads.js';
import type { Queryable } from './database.js';
import type { Head } from './head.js';
import type { UsedKeys } from './idempotency.js';
import type { AnyCommand, AnyOutcome, Recorded } from './ledger-command.js';
import type { WorkingSet } from './working-set.js';

export type Settled = AnyOutcome | { readonly error: unknown };

/** Bounds a transaction's memory and its hold on the lock. Commands past it wait for the next batch. */
const MAX_CHARACTERS = 8 * 1024 * 1024;
/** Events are for ever, and `accpl verify` reads no line of over twice this. */
const MAX_LINE_MIB = 32;

/** Gives each command its turn, in order and at one moment, and gathers their events. */
export class Batch {
  readonly appended: Recorded<EventType>[] = [];
  private readonly issuedIds: string[] = [];
  private readonly time: string;
  private characters = 0;

  constructor(
    private readonly head: Head,
    readonly nowMs: number,
    private readonly workingSet: WorkingSet,
    private readonly usedKeys: UsedKeys,
  ) {
    this.time = new Date(nowMs).toISOString();
  }

  /** Settles the first commands, usually all of them. The working set must hold what they need. */
  async run(db: Queryable, commands: readonly AnyCommand[]): Promise<Settled[]> {
    const settled: Settled[] = [];
    for (const command of commands) {
      if (this.characters > MAX_CHARACTERS) break;
      if (command.before) await command.before(db);
      const outcome = this.takeTurn(command, command.needs.rivals ? await this.rivalsOf(db, command.needs.rivals) : []);
      settled.push(outcome);
      if (!('event' in outcome) || outcome.repeated) continue;
      this.append(outcome);
      if (command.after) await command.after(db);
    }
    return settled;
  }

  private takeTurn(command: AnyCommand, rivals: readonly AgreementRecord[]): Settled {
    try {
      const repeat = this.usedKeys.repeatOf(command);
      if (repeat) return repeat;
      const { head, nowMs, workingSet } = this;
      const position = head.position + this.appended.length + 1;
      const draft = command.decide({ state: workingSet.state, nowMs, position, signingKid: head.signingKid, rivals });
      if ('unchanged' in draft) return draft;
      const event = placeEvent(draft, position, this.time, command.actor, command.idempotency);
      return { event, line: boundedLine(event), repeated: false };
    } catch (error) {
      return { error };
    }
  }

  private append(recorded: Recorded<EventType>): void {
    const { event, line } = recorded;
    evolve(this.workingSet.state, event);
    this.workingSet.appended(event);
    this.usedKeys.add(recorded);
    this.appended.push(recorded);
    this.characters += line.length;
    if (event.type === 'AgreementIssued') this.issuedIds.push(event.data.agreement.id);
  }

  /** The tables do not yet hold what this batch has issued or revoked, but the state does. */
  private async rivalsOf(db: Queryable, query: RivalQuery): Promise<AgreementRecord[]> {
    const { agreements } = this.workingSet.state;
    const rivals = this.issuedIds.flatMap((id) => agreements.get(id) ?? []);
    for await (const stored of readRivals(db, query)) rivals.push(agreements.get(stored.id) ?? stored);
    return rivals.filter(({ status, agreement }) => status === 'active' && agreement.asset === query.asset);
  }
}

function boundedLine(event: LedgerEvent): string {
  const line = eventLine(event);
  if (Buffer.byteLength(line) <= MAX_LINE_MIB * 2 ** 20) return line;
  const cause = 'A decision lists every policy of the agreements that name the subject or are exclusive';
  throw new Rejection(
    'event_too_large',
    `The event would be over ${MAX_LINE_MIB} MiB, so nothing was recorded. ${cause}.`,
  );
}
