import { InputError, LIMITS } from '#accpl';
import { exportLines, MalformedEvent, readEventLine } from '#audit/verifier';
import { licensePosition, parseEventLine, type LedgerEvent } from '#licensing';
import { itemOf, SECTION_BYTES, Tally, type Key, type Refund } from '#licensing/usage';
import type { UsagePage, UsageQuery } from '#history/reports';

/** Gives an export's bytes from the start, each time that it is called. */
export type OpenExport = () => AsyncIterable<Uint8Array>;

const BOUNDS = { sectionBytes: 4 * SECTION_BYTES, refunds: 500_000 };

/** A statement from an export. Memory is bounded: what does not fit takes another pass over the file. */
export async function* exportedUsage(open: OpenExport, query: UsageQuery, bounds = BOUNDS): AsyncGenerator<UsagePage> {
  const file = new ExportFile(open, query, bounds.refunds);
  for (let after: Key | undefined; ;) {
    const tally = new Tally(query, after, bounds.sectionBytes);
    await file.count(tally);
    const { rows, isLast } = tally.section();
    for (let start = 0; start === 0 || start < rows.length; start += LIMITS.page) {
      const items = rows.slice(start, start + LIMITS.page).map((row) => itemOf(query.by, row));
      yield { items, ...file.extent };
    }
    if (isLast) return;
    after = rows.at(-1)?.key;
  }
}

/** By the position of the grant. */
type Refunds = Map<number, Refund & { position: number }>;

class ExportFile {
  readonly extent = { through: 0, complete: false };
  private isChecked = false;

  constructor(
    private readonly open: OpenExport,
    private readonly query: UsageQuery,
    private readonly mostRefunds: number,
  ) {}

  /** A refund comes after its grant, which has its keys. So one pass notes refunds, and the next finds their grants. */
  async count(tally: Tally): Promise<void> {
    const { fromMs = -Infinity, toMs = Infinity } = this.query;
    let noted: Refunds = new Map();
    let notedThrough = 0;
    do {
      const [sought, isFirstPass] = [noted, notedThrough === 0];
      noted = new Map();
      await this.read((event) => {
        const { position, time } = event;
        const timeMs = Date.parse(time);
        const isInPeriod = timeMs >= fromMs && timeMs < toMs;
        Object.assign(this.extent, { through: position, complete: timeMs >= toMs });
        if (event.type === 'LicenseGranted') {
          if (isFirstPass && isInPeriod) tally.addGrant(event);
          const refund = sought.get(position);
          if (refund) tally.addRefund(refund, event);
          sought.delete(position);
        } else if (event.type === 'LicenseRefunded' && isInPeriod) {
          if (position <= notedThrough || noted.size >= this.mostRefunds) return;
          const grantPosition = licensePosition(event.data.license) ?? 0;
          if (noted.has(grantPosition)) throw malformed(`event ${position} refunds a license again`);
          noted.set(grantPosition, { position, time, quantity: event.data.quantity });
          notedThrough = position;
        }
      });
      for (const { position } of sought.values()) throw malformed(`event ${position} refunds no grant of this file`);
    } while (noted.size > 0);
  }

  private async read(see: (event: LedgerEvent) => void): Promise<void> {
    let [lineNumber, position] = [0, 0];
    for await (const lines of exportLines(this.open())) {
      for (const line of lines) {
        lineNumber += 1;
        if (line.trim() === '') continue;
        const event = this.isChecked ? parseEventLine(line) : checkedEvent(line, lineNumber);
        if (event.position !== ++position) {
          throw malformed(
            `line ${lineNumber} has event ${event.position} in place of ${position}: give a whole export`,
          );
        }
        see(event);
      }
    }
    if (position === 0) throw malformed('there is no event in it');
    this.isChecked = true;
  }
}

function checkedEvent(line: string, lineNumber: number): LedgerEvent {
  try {
    return readEventLine(line).event;
  } catch (error) {
    throw error instanceof MalformedEvent ? malformed(`line ${lineNumber} is not an event: ${error.message}`) : error;
  }
}

function malformed(message: string): InputError {
  return new InputError('malformed_export', message);
}
