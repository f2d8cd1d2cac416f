import { compareKeys, SECTION_BYTES, Tally, type Key, type Row, type Section } from '#licensing/usage';
import { FairSlots } from './fair-slots.js';
import type { Period } from './period.js';

const MOST_COUNTING = 3;
const MOST_KEPT = 100;
const KEPT_SECTIONS = 2;

export interface RowsWanted {
  readonly client: string;
  readonly period: Period;
  readonly after?: Key | undefined;
  readonly limit: number;
}

export interface RowPage {
  readonly rows: Row[];
  readonly hasMore: boolean;
}

type Kept = Section & { readonly digest: string; readonly after: Key | undefined };

/** Counts a period once for many pages. A section never goes stale, since its period's digest names its events. */
export class Sections {
  /** The least recently used comes first. */
  private readonly kept = new Set<Kept>();
  private readonly counting = new Map<string, Promise<Kept>>();
  private readonly slots = new FairSlots(MOST_COUNTING);

  constructor(
    private readonly count: (period: Period, tally: Tally) => Promise<void>,
    private readonly sectionBytes = SECTION_BYTES,
  ) {}

  async page({ client, period, after, limit }: RowsWanted): Promise<RowPage> {
    const section = await this.sectionFor(client, period, after);
    this.keep(section);
    const start = after ? indexAfter(section.rows, after) : 0;
    const rows = section.rows.slice(start, start + limit);
    return { rows, hasMore: !section.isLast || start + limit < section.rows.length };
  }

  private async sectionFor(client: string, period: Period, after: Key | undefined): Promise<Kept> {
    const name = JSON.stringify([period.digest, after]);
    // A repeat of a request that timed out joins the count that the first began.
    const known = [...this.kept].find((each) => continues(each, period, after)) ?? this.counting.get(name);
    if (known) return known;
    const count = async (): Promise<Kept> => {
      const tally = new Tally(period.query, after, this.sectionBytes);
      await this.count(period, tally);
      return { ...tally.section(), digest: period.digest, after };
    };
    const section = this.slots.run(client, count).finally(() => this.counting.delete(name));
    this.counting.set(name, section);
    return section;
  }

  private keep(section: Kept): void {
    this.kept.delete(section);
    this.kept.add(section);
    let bytes = [...this.kept].reduce((sum, each) => sum + each.bytes, 0);
    for (const oldest of this.kept) {
      if (bytes <= KEPT_SECTIONS * this.sectionBytes && this.kept.size <= MOST_KEPT) return;
      this.kept.delete(oldest);
      bytes -= oldest.bytes;
    }
  }
}

/** Whether the rows that follow `after` begin in this section. */
function continues(section: Kept, { digest }: Period, after: Key | undefined): boolean {
  if (section.digest !== digest) return false;
  if (!after) return !section.after;
  if (section.after && compareKeys(section.after, after) > 0) return false;
  return section.isLast || compareKeys(after, section.rows.at(-1)?.key ?? after) < 0;
}

function indexAfter(rows: readonly Row[], after: Key): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareKeys(rows[middle]?.key ?? after, after) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
