import type pg from 'pg';
import { Batch, type Settled } from './batch.js';
import { appendLines, lockHead, type Head } from './head.js';
import { UsedKeys } from './idempotency.js';
import type { AnyCommand } from './ledger-command.js';
import { PROJECTION_SCHEMA, projectionWrite } from './projection-writes.js';
import { WorkingSet } from './working-set.js';

/** What the last commit left, and the head at which that was true. */
interface Kept {
  readonly workingSet: WorkingSet;
  readonly head: Head;
}

/** Runs one batch in one transaction: lock, load, decide in order, append, commit. */
export class BatchWriter {
  private kept?: Kept;

  constructor(
    private readonly timeoutMs: number,
    private readonly ensureSigningKey: (kid: string) => Promise<void> | void,
  ) {}

  /** Settles the first commands, usually all of them, once they are durable. The client must pipeline. */
  async write(client: pg.ClientBase, commands: readonly AnyCommand[]): Promise<Settled[]> {
    // Until this batch commits, nothing is kept: a failure must not leave its changes in the cache.
    const { kept } = this;
    this.kept = undefined;
    const needs = commands.map((command) => command.needs);
    const hopedFor = kept && !kept.workingSet.isFull ? kept.workingSet : new WorkingSet();
    // Sent together and run in order, so the reads are made under the lock.
    const [head, usedKeys, search] = await sendTogether(client, () =>
      Promise.all([lockHead(client, this.timeoutMs), UsedKeys.read(client, commands), hopedFor.search(client, needs)]),
    );
    await this.ensureSigningKey(head.signingKid);
    const workingSet = hopedFor === kept?.workingSet ? stillTrue(kept, head) : hopedFor;
    await workingSet.load(client, needs, workingSet === hopedFor ? search : await workingSet.search(client, needs));
    const batch = new Batch(head, Math.max(head.clockMs, head.timeMs), workingSet, usedKeys);
    const settled = await batch.run(client, commands);
    this.kept = { workingSet, head: await commit(client, workingSet, head, batch) };
    return settled;
  }

  /** The database may come back from a backup, at a head that only looks familiar. */
  forget(): void {
    this.kept = undefined;
  }
}

/** As much of what was kept as no one else can have changed. */
function stillTrue(kept: Kept, head: Head): WorkingSet {
  if (kept.head.catalogVersion !== head.catalogVersion) return new WorkingSet();
  if (kept.head.position !== head.position || kept.head.timeMs !== head.timeMs) kept.workingSet.forgetFacts();
  return kept.workingSet;
}

async function commit(
  client: pg.ClientBase,
  { state }: WorkingSet,
  head: Head,
  { appended, nowMs }: Batch,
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
  const [, ended] = await sendTogether(client, () =>
    Promise.all([client.query(write.toQuery()), client.query('COMMIT')]),
  );
  if (ended.command !== 'COMMIT') throw new Error('Postgres rolled the batch back.');
  return newHead;
}

/** Puts the queries that `send` makes at once into one write to the socket. */
function sendTogether<Result>(client: pg.ClientBase, send: () => Result): Result {
  const { stream } = (client as pg.Client).connection;
  stream.cork();
  try {
    return send();
  } finally {
    stream.uncork();
  }
}
