import type pg from 'pg';
import { eventLine, evolve, placeEvent, type AgreementRecord, type EventType } from '#licensing';
import { readRivals } from './agreement-reads.js';
import { appendLines, lockHead, type Head } from './head.js';
import { UsedKeys } from './idempotency.js';
import type { AnyCommand, AnyOutcome, Recorded } from './ledger-command.js';
import { PROJECTION_SCHEMA, projectionWrite } from './projection-writes.js';
import { WorkingSet } from './working-set.js';

export type Settled = AnyOutcome | { readonly error: unknown };

/** Bounds a transaction's memory and its hold on the lock. Commands past it wait for the next batch. */
const MAX_BATCH_CHARACTERS = 8 * 1024 * 1024;

/** Runs one batch in one transaction: lock, load, decide in order, append, commit. */
export class BatchWriter {
  /** What the last commit left, and the head at which that was true. */
  private kept?: { workingSet: WorkingSet; head: Head };

  constructor(
    private readonly timeoutMs: number,
    private readonly ensureSigningKey: (kid: string) => Promise<void> | void,
  ) {}

  /** Settles the first commands, usually all of them, once they are durable. The client must pipeline. */
  async write(client: pg.ClientBase, commands: readonly AnyCommand[]): Promise<Settled[]> {
    const [head, usedKeys] = await Promise.all([lockHead(client, this.timeoutMs), UsedKeys.read(client, commands)]);
    await this.ensureSigningKey(head.signingKid);
    const workingSet = this.takeWorkingSet(head);
    const { state } = workingSet;
    await workingSet.load(
      client,
      commands.map((command) => command.needs),
    );
    const storedRivals = new Map<AnyCommand, AgreementRecord[]>();
    for (const command of commands) {
      if (command.before) await command.before(client);
      if (!command.needs.rivals) continue;
      const rivals: AgreementRecord[] = [];
      for await (const rival of readRivals(client, command.needs.rivals)) rivals.push(rival);
      storedRivals.set(command, rivals);
    }

    const nowMs = Math.max(head.clockMs, head.timeMs);
    const time = new Date(nowMs).toISOString();
    const appended: Recorded<EventType>[] = [];
    const issuedNow: string[] = [];
    const rivalsOf = (command: AnyCommand): AgreementRecord[] => {
      const stored = storedRivals.get(command);
      if (!stored) return [];
      return [
        ...stored.map((rival) => state.agreements.get(rival.id) ?? rival),
        ...issuedNow.flatMap((id) => state.agreements.get(id) ?? []),
      ].filter(({ status, agreement }) => status === 'active' && agreement.asset === command.needs.rivals?.asset);
    };
    const takeTurn = (command: AnyCommand): Settled => {
      try {
        const repeat = usedKeys.repeatOf(command);
        if (repeat) return repeat;
        const position = head.position + appended.length + 1;
        const draft = command.decide({
          state,
          nowMs,
          position,
          signingKid: head.signingKid,
          rivals: rivalsOf(command),
        });
        if ('unchanged' in draft) return draft;
        const event = placeEvent(draft, position, time, command.actor, command.idempotency);
        return { event, line: eventLine(event), repeated: false };
      } catch (error) {
        return { error };
      }
    };

    const settled: Settled[] = [];
    let characters = 0;
    for (const command of commands) {
      if (characters > MAX_BATCH_CHARACTERS) break;
      const outcome = takeTurn(command);
      settled.push(outcome);
      if (!('event' in outcome) || outcome.repeated) continue;
      const { event, line } = outcome;
      evolve(state, event);
      workingSet.appended(event);
      usedKeys.add(outcome);
      appended.push(outcome);
      characters += line.length;
      if (event.type === 'AgreementIssued') issuedNow.push(event.data.agreement.id);
      if (command.after) await command.after(client);
    }

    this.kept = { workingSet, head: await commit(client, workingSet, head, nowMs, appended) };
    return settled;
  }

  /** Until this batch commits, nothing is kept: a failure must not leave its changes in the cache. */
  private takeWorkingSet(head: Head): WorkingSet {
    const { kept } = this;
    this.kept = undefined;
    if (!kept || kept.workingSet.isFull || kept.head.catalogVersion !== head.catalogVersion) return new WorkingSet();
    if (kept.head.position !== head.position || kept.head.timeMs !== head.timeMs) kept.workingSet.forgetFacts();
    return kept.workingSet;
  }

  /** The database may come back from a backup, at a head that only looks familiar. */
  forget(): void {
    this.kept = undefined;
  }
}

async function commit(
  client: pg.ClientBase,
  { state }: WorkingSet,
  head: Head,
  nowMs: number,
  appended: readonly Recorded<EventType>[],
): Promise<Head> {
  if (appended.length === 0) {
    await client.query('ROLLBACK');
    return head;
  }
  const write = await projectionWrite(
    client,
    PROJECTION_SCHEMA,
    state,
    appended.map(({ event }) => event),
  );
  const newHead = appendLines(write, head, nowMs, appended);
  // Sent together, so the lock is not held while this process gets round to the reply.
  const [, ended] = await Promise.all([client.query(write.toQuery()), client.query('COMMIT')]);
  if (ended.command !== 'COMMIT') throw new Error('Postgres rolled the batch back.');
  return newHead;
}
