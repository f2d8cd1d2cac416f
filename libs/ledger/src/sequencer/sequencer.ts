import type pg from 'pg';
import { positionOfKey, runLoading, RULES_VERSION, type EventType, type LedgerState, type Rules } from '#licensing';
import { commitDurably } from '../durability.js';
import { appendLines, lockHead, type Head, type HeadNow } from '../head.js';
import { watchForStalledHolder } from './stalled-holder.js';
import { CombinedWrite } from '../state/combined-write.js';
import { KeptState, writeNote } from '../state/kept-state.js';
import { tableSource } from '../state/load.js';
import { PROJECTION_SCHEMA } from '../state/record-tables.js';
import { sendTogether } from '../state/send-together.js';
import { writeChanges } from '../state/write.js';
import { takeTurns, type Step } from './batch.js';
import { Batcher, type BatcherOptions } from './batcher.js';
import type { AnyCommand, AnyOutcome, LedgerCommand, Outcome } from './ledger-command.js';

export interface SequencerOptions extends BatcherOptions, Omit<Rules, 'version'> {
  /** Throws where this process cannot sign with that generation, before anything is decided. */
  readonly ensureSigningKey: (kid: string) => Promise<void> | void;
  readonly onBatch?: (size: number) => void;
}

const CACHE_BYTES = 48 * 1024 * 1024;
const WHEN_AWAY =
  'The database did not answer, so the request may or may not be recorded. Retry it with the same Idempotency-Key.';

export function rulesOf({ tokenLifetimeMs, refundWindowMs }: Omit<Rules, 'version'>): Rules {
  return { version: RULES_VERSION, tokenLifetimeMs, refundWindowMs };
}

/** Puts commands in order. Each batch is one transaction: lock, load, decide in order, append, commit. */
export class Sequencer extends Batcher<readonly AnyCommand[], AnyOutcome[]> {
  private readonly kept = new KeptState(CACHE_BYTES);

  constructor(private readonly options: SequencerOptions) {
    super(options, WHEN_AWAY);
  }

  /** Resolves only once the command's event is durable. Commands submitted in one tick keep their order. */
  async submit<Type extends EventType, Value = never>(
    command: LedgerCommand<Type, Value>,
  ): Promise<Outcome<Type, Value>> {
    return (await this.enqueue([command]))[0] as Outcome<Type, Value>;
  }

  /** All of them or, if one throws, none. */
  submitAll<Type extends EventType, Value = never>(
    commands: readonly LedgerCommand<Type, Value>[],
  ): Promise<Outcome<Type, Value>[]> {
    return this.enqueue(commands) as Promise<Outcome<Type, Value>[]>;
  }

  protected async run(client: pg.ClientBase, batch: readonly (readonly AnyCommand[])[]): Promise<Step[]> {
    const stopWatching = watchForStalledHolder(this.options.databaseUrl);
    try {
      const commands = batch.flat();
      const { state, head } = await this.kept.open(
        client,
        () => lockHead(client, this.options.timeoutMs),
        (cached, nowMs) => commands.forEach((command) => readFirst(command, cached, nowMs)),
      );
      await this.options.ensureSigningKey(head.signingKid);
      await Promise.all(commands.flatMap((command) => command.before?.(client) ?? []));

      const { nowMs, position, signingKid } = head;
      const moment = { state, nowMs, position, rules: rulesOf(this.options), signingKid };
      const steps = await runLoading<Step>(state, tableSource(client), batch.length, (index, earlier) =>
        takeTurns(moment, batch[index] ?? [], earlier.at(-1)),
      );
      const lines: string[] = [];
      for (const [index, step] of steps.entries()) {
        for (const [item, outcome] of 'result' in step ? step.result.entries() : []) {
          if ('unchanged' in outcome || outcome.repeated) continue;
          lines.push(outcome.line);
          const command = batch[index]?.[item];
          if (command?.after) await command.after(client);
        }
      }
      this.kept.keep(await commit(client, state, head, lines));
      this.options.onBatch?.(steps.length);
      return steps;
    } finally {
      stopWatching();
    }
  }
}

function readFirst(command: AnyCommand, state: LedgerState, nowMs: number): void {
  if (command.idempotency) positionOfKey(state, command.actor, command.idempotency.key);
  command.readFirst?.(state, nowMs);
}

/** Even with nothing to append: the lock is a write, so its commit vouches for all that a repeat or a refusal rests on. */
async function commit(
  client: pg.ClientBase,
  state: LedgerState,
  head: HeadNow,
  lines: readonly string[],
): Promise<Head> {
  const changes = state.takeChanges();
  if (lines.length === 0) return commitDurably(client).then(() => head);
  const write = new CombinedWrite();
  writeChanges(write, PROJECTION_SCHEMA, changes);
  const moved = appendLines(write, head, head.nowMs, lines);
  writeNote(write, head, moved, changes);
  // Sent together, so the lock is not held while this process gets round to the reply.
  await sendTogether(client, () => Promise.all([client.query(write.toQuery()), commitDurably(client)]));
  return moved;
}
