import { isAlias } from '#accpl';
import { peopleIn, type LedgerEvent, type Turn } from '#licensing';
import type { Queryable } from '../database.js';
import { takeTurns } from '../sequencer/batch.js';
import { LedgerUnavailable, type AnyCommand, type AnyOutcome } from '../sequencer/ledger-command.js';
import type { CombinedWrite } from '../state/combined-write.js';
import { requestNamesOf, type RequestNames } from './request-names.js';
import { selectAliases, selectNames, writeTies, type SealedName, type Tie } from './ties.js';

export class AliasesChanged extends LedgerUnavailable {
  constructor() {
    super('unavailable', 'Other requests were changing the same subjects, so this was not recorded. Send it again.');
  }
}

const namesRead = new WeakMap<LedgerEvent, ReadonlyMap<string, SealedName>>();

/** The names that were read with a new renewal's commit, for its token. They are given only once, so none is kept. */
export function takeNamesOf(event: LedgerEvent): ReadonlyMap<string, SealedName> | undefined {
  const names = namesRead.get(event);
  namesRead.delete(event);
  return names;
}

/** The ties that one batch of commands rests on, makes and deletes. They change only in its events' transaction. */
export class TieBatch {
  private readonly requests = new Set<RequestNames>();
  private readonly appending = new Set<RequestNames>();
  /** By hash. */
  private readonly made = new Map<string, Tie>();
  private readonly forgotten = new Set<string>();
  private readonly renewals: LedgerEvent[] = [];
  private readonly renewing: string[] = [];
  /** A request's commands come together, so its ties are gone through once. */
  private checked?: RequestNames;
  private tiedInFull?: RequestNames;

  constructor(batch: readonly { commands: readonly AnyCommand[] }[]) {
    for (const { commands } of batch) {
      const names = requestNamesOf(commands[0]?.by);
      if (names) this.requests.add(names);
    }
  }

  /** Must be sent after the lock is asked for. */
  async verify(db: Queryable): Promise<void> {
    const hashes: string[] = [];
    for (const { ties } of this.requests) for (const { hash } of ties.values()) hashes.push(hash);
    const stored = await selectAliases(db, hashes);
    for (const names of this.requests) {
      for (const { hash, alias, isStored } of names.ties.values())
        names.isStale ||= stored.get(hash) !== (isStored ? alias : undefined);
    }
  }

  /** Gives commands their turns, unless their aliases are out of date. Whatever a route forgets, no name gets by. */
  admit(turn: Turn, commands: readonly AnyCommand[]): AnyOutcome[] {
    const { state, rules } = turn;
    const names = requestNamesOf(commands[0]?.by);
    if (names && !this.isCurrent(names)) throw new AliasesChanged();
    const { savepoint } = state;
    const outcomes = takeTurns(turn, commands);
    if (names?.isVoid) {
      state.undo(savepoint);
      throw new AliasesChanged();
    }
    const events = outcomes.flatMap((outcome) => ('event' in outcome && !outcome.repeated ? outcome.event : []));
    const mentions = events.flatMap((event) => peopleIn(event, rules?.privateContext));
    if (!mentions.every(({ text }) => isAlias(text))) {
      state.undo(savepoint);
      throw new Error(`${events[0]?.type} would have put a name into a ledger with pseudonyms.`);
    }
    if (events[0]?.type === 'LicenseRenewed') {
      this.renewals.push(events[0]);
      for (const { text } of mentions) this.renewing.push(text);
    }
    if (!names || events.length === 0) return outcomes;

    this.appending.add(names);
    for (const { text } of mentions) this.make(names.ties.get(text));
    // The fingerprint is taken over all of the request's aliases, so a repeat must find them all again.
    if (this.tiedInFull !== names && events[0]?.data.idempotency) {
      this.tiedInFull = names;
      for (const tie of names.ties.values()) this.make(tie);
    }
    for (const { type, data } of events) if (type === 'SubjectForgotten') this.forgotten.add(data.subject);
    return outcomes;
  }

  write(write: CombinedWrite): void {
    const lasting = [...this.made.values()].filter((tie) => !this.isForgotten(tie));
    writeTies(write, lasting, [...this.forgotten]);
  }

  /** Sent behind the commit, it saves renewals a round trip. It must not fail the batch: a token can look for itself. */
  async readNames(db: Queryable): Promise<void> {
    const rows = await selectNames(db, this.renewing).catch(() => undefined);
    const byAlias = rows && new Map(rows.map((row) => [row.alias, row]));
    if (byAlias) for (const event of this.renewals) namesRead.set(event, byAlias);
  }

  /** The batch was committed, or may have been. */
  settle(): void {
    for (const tie of this.made.values()) tie.isStored = true;
    for (const names of this.appending) names.hasAppended = true;
  }

  private isCurrent(names: RequestNames): boolean {
    if (this.checked !== names && this.made.size + this.forgotten.size > 0) {
      for (const tie of names.ties.values())
        names.isStale ||= (this.made.get(tie.hash) ?? tie) !== tie || this.isForgotten(tie);
    }
    this.checked = names;
    return !names.isStale;
  }

  private isForgotten(tie: Tie): boolean {
    return this.forgotten.has((tie.owner ?? tie).alias);
  }

  private make(tie: Tie | undefined): void {
    if (tie && !tie.isStored) this.made.set(tie.hash, tie);
  }
}
