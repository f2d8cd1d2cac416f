import type pg from 'pg';
import {
  needAsker,
  needTurn,
  RULES_VERSION,
  type EventType,
  type LedgerState,
  type RulesInForce,
  type Turn,
} from '#licensing';
import { TieBatch } from '../aliases/tie-batch.js';
import { isUnavailable } from '../database.js';
import { commitDurably } from '../durability.js';
import { appendLines, lockHead, type Head, type HeadNow } from '../head.js';
import { watchForStalledHolder } from './stalled-holder.js';
import { CombinedWrite } from '../state/combined-write.js';
import { KeptState, writeNote } from '../state/kept-state.js';
import { PROJECTION_SCHEMA } from '../state/record-tables.js';
import { sendTogether } from '../state/send-together.js';
import { writeChanges } from '../state/write.js';
import { takeTurns } from './batch.js';
import { Batcher, type BatcherOptions, type Settled } from './batcher.js';
import type { AnyCommand, AnyOutcome, LedgerCommand, Outcome } from './ledger-command.js';
import { runBatch, type Task } from './run-batch.js';

export type RuleSettings = Pick<RulesInForce, 'tokenLifetimeMs' | 'refundWindowMs'>;

export interface SequencerOptions extends BatcherOptions, RuleSettings {
  /** Throws where this process cannot sign with that generation, before anything is decided. */
  readonly ensureSigningKey: (kid: string) => Promise<void> | void;
  /** Its commands may name people, in a ledger with pseudonyms. */
  readonly keepsTies?: boolean;
  readonly onBatch?: (size: number) => void;
}

const CACHE_BYTES = 64 * 1024 * 1024;
const WHEN_AWAY =
  'The database did not answer, so the request may or may not be recorded. Retry it with the same Idempotency-Key.';

export function rulesOf(
  { tokenLifetimeMs, refundWindowMs }: RuleSettings,
  privateContext: Head['privateContext'],
): RulesInForce {
  const rules = { version: RULES_VERSION, tokenLifetimeMs, refundWindowMs };
  return privateContext ? { ...rules, pseudonyms: true, privateContext } : rules;
}

export function firstTurn(options: RuleSettings, state: LedgerState, head: HeadNow): Turn {
  const rules = rulesOf(options, head.privateContext);
  return { state, nowMs: head.nowMs, position: head.position + 1, rules, kid: head.signingKid };
}

/** Commands that are all or none. None may read what another leads it to, since they name their needs together. */
class Together implements Task {
  readonly allowance: Task['allowance'];

  constructor(readonly commands: readonly AnyCommand[]) {
    this.allowance = commands[0]?.allowance;
  }

  needs(state: LedgerState, nowMs: number): void {
    for (const command of this.commands) needTurn(state, command, nowMs);
  }

  uncachedNeeds(state: LedgerState): void {
    for (const command of this.commands) needAsker(state, command);
  }
}

/** Puts commands in order. Each batch is one transaction: lock, load, decide in order, append, commit. */
export class Sequencer extends Batcher<Together, AnyOutcome[]> {
  private readonly kept = new KeptState(CACHE_BYTES);

  constructor(private readonly options: SequencerOptions) {
    super(options, WHEN_AWAY);
  }

  /** Resolves only once the command's event is durable. Commands submitted in one tick keep their order. */
  async submit<Type extends EventType, Value = never>(
    command: LedgerCommand<Type, Value>,
  ): Promise<Outcome<Type, Value>> {
    return (await this.enqueue(new Together([command])))[0] as Outcome<Type, Value>;
  }

  /** All of them or, if one throws, none. */
  submitAll<Type extends EventType, Value = never>(
    commands: readonly LedgerCommand<Type, Value>[],
  ): Promise<Outcome<Type, Value>[]> {
    return this.enqueue(new Together(commands)) as Promise<Outcome<Type, Value>[]>;
  }

  protected async run(client: pg.ClientBase, batch: readonly Together[]): Promise<Settled<AnyOutcome[]>[]> {
    const stopWatching = watchForStalledHolder(this.options.databaseUrl);
    try {
      const [lines, appended]: [string[], AnyCommand[]] = [[], []];
      const ties = this.options.keepsTies ? new TieBatch(batch) : undefined;
      const lock = (): Promise<HeadNow> => {
        const locked = lockHead(client, this.options.timeoutMs);
        return ties ? Promise.all([locked, ties.verify(client)]).then(([head]) => head) : locked;
      };
      const { state, head, settled } = await runBatch(client, this.kept, batch, lock, async (state, head) => {
        await this.options.ensureSigningKey(head.signingKid);
        for (const { commands } of batch) for (const { before } of commands) if (before) await before(client, head);
        const first = firstTurn(this.options, state, head);
        return ({ commands }) => {
          const turn = { ...first, position: first.position + lines.length };
          const outcomes = ties ? ties.admit(turn, commands) : takeTurns(turn, commands);
          let bytes = 0;
          outcomes.forEach((outcome, index) => {
            if ('unchanged' in outcome) return;
            bytes += outcome.line.length;
            if (outcome.repeated) return;
            lines.push(outcome.line);
            appended.push(commands[index] as AnyCommand);
          });
          return [outcomes, bytes];
        };
      });
      for (const { after } of appended) if (after) await after(client);
      try {
        this.kept.keep(await commit(client, state, head, lines, ties));
        ties?.settle();
      } catch (error) {
        if (isUnavailable(error)) ties?.settle();
        throw error;
      }
      this.options.onBatch?.(settled.length);
      return settled;
    } finally {
      stopWatching();
    }
  }
}

/** Even with nothing to append: the lock is a write, so its commit vouches for all that a repeat or a refusal rests on. */
async function commit(
  client: pg.ClientBase,
  state: LedgerState,
  head: HeadNow,
  lines: readonly string[],
  ties?: TieBatch,
): Promise<Head> {
  const changes = state.takeChanges();
  if (lines.length === 0) return commitDurably(client).then(() => head);
  const write = new CombinedWrite();
  writeChanges(write, PROJECTION_SCHEMA, changes);
  ties?.write(write);
  const moved = appendLines(write, head, head.nowMs, lines);
  writeNote(write, head, moved, changes);
  // Sent together, so the lock is not held while this process gets round to the reply.
  await sendTogether(client, () =>
    Promise.all([client.query(write.toQuery()), commitDurably(client), ties?.readNames(client)]),
  );
  return moved;
}
