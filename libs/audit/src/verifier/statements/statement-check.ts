import { statementOf, type IssuedStatement, type LedgerEvent } from '#licensing';
import type { Counter } from '#licensing/usage';
import { MAX_FINDINGS, type Finding } from '../finding.js';
import { PeriodCount } from './period-count.js';

/** These bound memory. Beyond either, a period takes a further pass. */
const MOST_WAITING = 20_000;
const MOST_ROWS_IN_A_PASS = 250_000;

/** Feeds a counter the uses of a period, which all lie before `position`. */
export type CountUses = (period: { fromMs: number; toMs: number; position: number }, counter: Counter) => Promise<void>;

/** Works a replay's statements out again. They wait until `finish`, so that those of one period share a pass. */
export class StatementCheck {
  readonly findings: Finding[] = [];
  omittedFindings = 0;
  /** The positions of those whose periods could not be counted. */
  readonly unchecked: number[] = [];
  private readonly waiting: IssuedStatement[] = [];

  /** `count` knows only the uses after the time `knownAfter`. */
  constructor(
    private readonly count: CountUses,
    private readonly knownAfter = '',
  ) {}

  async see(events: readonly (LedgerEvent | undefined)[]): Promise<void> {
    for (const event of events) {
      if (event?.type !== 'StatementIssued') continue;
      if (event.data.from > this.knownAfter) this.waiting.push(statementOf(event));
      else this.unchecked.push(event.position);
    }
    if (this.waiting.length > MOST_WAITING) await this.finish();
  }

  async finish(): Promise<void> {
    for (const statements of passesOf(this.waiting.splice(0))) {
      const [{ from, to, position }] = statements as [IssuedStatement];
      const counter = new PeriodCount(statements);
      await this.count({ fromMs: Date.parse(from), toMs: Date.parse(to), position }, counter);
      for (const fault of counter.faults()) {
        if (this.findings.length < MAX_FINDINGS) this.findings.push({ type: 'invalid_statement', ...fault });
        else this.omittedFindings += 1;
      }
    }
  }
}

function passesOf(statements: readonly IssuedStatement[]): IssuedStatement[][] {
  const passes: IssuedStatement[][] = [];
  const open = new Map<string, { rows: number; pass: IssuedStatement[] }>();
  for (const statement of statements) {
    const period = statement.from + statement.to;
    let filling = open.get(period);
    if (!filling || filling.rows + statement.items > MOST_ROWS_IN_A_PASS) {
      open.set(period, (filling = { rows: 0, pass: [] }));
      passes.push(filling.pass);
    }
    filling.pass.push(statement);
    filling.rows += statement.items;
  }
  return passes;
}
