import type pg from 'pg';
import { headPosition, PROJECTION_SCHEMA, readHorizon, sweep, SWEPT_RECORDS, type SweptTable } from '#ledger';
import { records, type Horizon } from '#licensing';
import { BASE_POSITION, BASE_SCHEMA } from '../base.js';
import { pastMarks } from '../past-state.js';
import { SWEPT_SEARCH } from '../search-index.js';

/** A pass reads every retained row. So the next waits until this share of them is spent, or this many times as long as it took. */
const SPENT_SHARE = 1 / 8;
const REST_FACTOR = 50;

const before = ({ timeMs }: Horizon): string => `to_timestamp(${timeMs} / 1000.0)`;

const SWEPT_OTHERS: readonly SweptTable[] = [
  { table: 'snapshots', appendOnly: true, spentWhen: records.withItsEvent },
  { table: 'checkpoints', appendOnly: true, spentWhen: ({ position }) => `size < ${position}` },
  { table: 'creations', spentWhen: (horizon) => `created_at < ${before(horizon)}` },
  {
    table: 'jobs',
    // The schedule of audits, and the metrics, go by the last of each sort.
    spentWhen: (horizon) => `finished_at < ${before(horizon)} AND number < (SELECT max(number) FROM jobs
      WHERE (kind, scheduled, status) = (candidate.kind, candidate.scheduled, candidate.status))`,
  },
];

/** Deletes what was kept only for pruned events. Nothing depends on how far it has come. */
export class Sweeper {
  private pass?: AsyncGenerator<void>;
  private last = { position: 0, generation: -1, restUntilMs: 0 };

  constructor(private readonly db: pg.Pool) {}

  /** True while a pass is under way. */
  async step(): Promise<boolean> {
    const pass = this.pass ?? this.passIfDue();
    this.pass = undefined;
    if (!(await pass.next()).done) this.pass = pass;
    return this.pass !== undefined;
  }

  private async *passIfDue(): AsyncGenerator<void> {
    const { db, last } = this;
    const [horizon, { generation, base }, startMs] = [await readHorizon(db), await pastMarks(db), performance.now()];
    const { position } = horizon;
    const spent = position - (generation === last.generation ? last.position : 0);
    if (spent === 0 || base < position) return;
    if (startMs < last.restUntilMs && Math.abs(spent) < ((await headPosition(db)) - position) * SPENT_SHARE) return;

    // A rebuild or a restore may take either back in the middle of a pass.
    const guard = `least(${BASE_POSITION}, (SELECT pruned_through FROM archive)) >= ${position}`;
    yield* sweep(db, PROJECTION_SCHEMA, [...SWEPT_RECORDS, ...SWEPT_SEARCH], horizon, guard);
    yield* sweep(db, BASE_SCHEMA, SWEPT_RECORDS, horizon, guard);
    yield* sweep(db, null, SWEPT_OTHERS, horizon, guard);
    this.last = { position, generation, restUntilMs: performance.now() + (performance.now() - startMs) * REST_FACTOR };
  }
}
