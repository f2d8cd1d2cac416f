import type { IssuedStatement } from '#licensing';
import { figuresOf, itemOf, netOf, statementTally, Tally } from '#licensing/usage';
import type { Counter, Figures, GrantEvent, Refund } from '#licensing/usage';

interface Sheet {
  readonly statement: IssuedStatement;
  readonly tally: Tally;
}

/** Counts many statements of one period in one pass. A use costs as much for a hundred holders as for one. */
export class PeriodCount implements Counter {
  private readonly sheets: Sheet[];
  private readonly byPrefix = new Map<string, Sheet[]>();
  private readonly prefixLengths: number[];
  private readonly totals = new Map<string | undefined, Tally>();

  constructor(statements: readonly IssuedStatement[]) {
    this.sheets = statements.map((statement) => ({ statement, tally: statementTally(statement) }));
    for (const sheet of this.sheets) {
      const { assetPrefix, action, total } = sheet.statement;
      this.byPrefix.set(assetPrefix, [...(this.byPrefix.get(assetPrefix) ?? []), sheet]);
      if (total !== undefined) this.totals.set(action, new Tally({ by: [], action }));
    }
    this.prefixLengths = [...new Set([...this.byPrefix.keys()].map(({ length }) => length))];
  }

  addGrant(grant: GrantEvent): void {
    this.feed(grant, (tally) => tally.addGrant(grant));
  }

  addRefund(refund: Refund, grant: GrantEvent): void {
    this.feed(grant, (tally) => tally.addRefund(refund, grant));
  }

  /** What is wrong with each false statement. */
  *faults(): Generator<{ position: number; detail: string }> {
    for (const { statement, tally } of this.sheets) {
      const { position, by, action, items, total } = statement;
      const { rows, isLast } = tally.section();
      const all = total === undefined ? undefined : this.totals.get(action)?.section().rows;
      const { figures } = figuresOf(rows.map((row) => itemOf(by, row)));
      const detail =
        isLast && rows.length <= items
          ? differenceOf(statement, { ...figures, total: all && netOf(all) }, 'the events give')
          : `It has ${items} items, but the events give more.`;
      if (detail) yield { position, detail };
    }
  }

  private feed({ data: { request } }: GrantEvent, add: (tally: Tally) => void): void {
    for (const tally of this.totals.values()) add(tally);
    for (const length of this.prefixLengths) {
      const sheets = length > request.asset.length ? undefined : this.byPrefix.get(request.asset.slice(0, length));
      // One row too many shows it to be false, so memory follows what the statements claim.
      for (const { statement, tally } of sheets ?? []) if (tally.size <= statement.items) add(tally);
    }
  }
}

export function differenceOf(stated: Figures, found: Figures, source: string): string | undefined {
  const field = (['items', 'net', 'total', 'digest'] as const).find((each) => stated[each] !== found[each]);
  const name = field === 'items' ? 'number of items' : field;
  return field && `Its ${name} is ${String(stated[field]).slice(0, 60)}, but ${source} ${found[field]}.`;
}
