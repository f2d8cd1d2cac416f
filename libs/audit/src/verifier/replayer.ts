import { isDecisionEvent, runInStages, type LedgerEvent } from '#licensing';
import { needReplay, replayEvent } from './event-rules.js';
import { MAX_FINDINGS, type Finding, type FindingType } from './finding.js';
import { readEventLine } from './read-event.js';
import { ReplayState } from './scratch/replay-state.js';
import { MalformedEvent } from './shape-checks.js';

/** A position this far past the lines read is damage to that line. */
const MAX_MISSING_EVENTS = 100_000_000;

/** How far a replay with no findings has come. */
export interface Bookmark {
  readonly position: number;
  readonly decisions: number;
  readonly time: string;
}

interface Gap {
  readonly first: number;
  readonly last: number;
}

/**
 * Replays a ledger's lines from the first, trusting none of them: each request is decided again with the agreements
 * and facts of its moment. Whether these are the lines that were signed is the Merkle tree's question. Close it after use.
 */
export class Replayer {
  /** The lines read. */
  events = 0;
  decisions = 0;
  /** The highest position read. */
  position = 0;
  /** How many findings came after the first MAX_FINDINGS. */
  omittedFindings = 0;

  private readonly found: Finding[] = [];
  /** Positions that were skipped. Each is missing unless it turns up later. */
  private readonly gaps: Gap[] = [];
  private lineNumber = 0;
  private unreadableInARow = 0;
  private time = '';

  /** Starts at the first line, or carries on from an earlier replay's `bookmark`. */
  constructor(
    readonly memory = new ReplayState(),
    from?: Bookmark,
  ) {
    if (!from) return;
    this.events = this.position = from.position;
    this.decisions = from.decisions;
    this.time = from.time;
  }

  get bookmark(): Bookmark {
    return { position: this.position, decisions: this.decisions, time: this.time };
  }

  /** In order of position. */
  get findings(): Finding[] {
    const missing = this.gaps.map(({ first, last }): Finding => {
      const detail = first === last ? `Event ${first} is missing.` : `Events ${first} to ${last} are missing.`;
      return { type: 'missing_event', position: first, detail };
    });
    return [...missing, ...this.found].sort((a, b) => (a.position ?? 0) - (b.position ?? 0));
  }

  /** Checks the next lines and applies them to the state. Gives each one's event, unless that had to be left out. */
  async replay(lines: readonly string[], lineNumbers?: readonly number[]): Promise<(LedgerEvent | undefined)[]> {
    const { state, source } = this.memory;
    const events = lines.map((line, index) => this.read(line, lineNumbers?.[index] ?? this.events + 1));
    const judge = (index: number): void => {
      const event = events[index];
      const { finding, isApplied } = event ? replayEvent(state, event) : { isApplied: false, finding: undefined };
      state.keep();
      if (finding) this.report(finding.type, finding.position, finding.detail);
      if (!isApplied) events[index] = undefined;
    };
    if (source) {
      const steps = events.map((event, index) => ({ index, needs: () => event && needReplay(state, event) }));
      await runInStages(state, source, steps, ({ index }) => judge(index));
    } else {
      events.forEach((_, index) => judge(index));
    }
    return events;
  }

  close(): void {
    this.memory.close();
  }

  private read(line: string, lineNumber: number): LedgerEvent | undefined {
    this.events += 1;
    this.lineNumber = lineNumber;
    let read: ReturnType<typeof readEventLine>;
    try {
      read = readEventLine(line);
    } catch (error) {
      if (error instanceof MalformedEvent) return this.skipUnreadable(error.message);
      throw error;
    }
    const { event, canonical } = read;
    if (event.position > this.events + MAX_MISSING_EVENTS) return this.skipUnreadable('position is far out of range');
    if (!canonical) {
      this.report('non_canonical_event', event.position, `Line ${this.lineNumber} is not canonical JSON (RFC 8785).`);
    }
    if (!this.takePlace(event)) return undefined;

    if (isDecisionEvent(event)) this.decisions += 1;
    return event;
  }

  /** Counts a line that holds no event, as the damaged remains of the next one. */
  private skipUnreadable(cause: string): undefined {
    this.unreadableInARow += 1;
    const detail = `Line ${this.lineNumber} is not an event: ${cause}.`;
    this.report('malformed_event', this.position + this.unreadableInARow, detail);
  }

  /** False where the position was already taken. */
  private takePlace({ position, time }: LedgerEvent): boolean {
    if (position <= this.position) return this.takeEarlierPlace(position);
    const expected = this.position + this.unreadableInARow + 1;
    if (position > expected) {
      if (this.gaps.length < MAX_FINDINGS) this.gaps.push({ first: expected, last: position - 1 });
      else this.omittedFindings += 1;
    }
    this.position = position;
    this.unreadableInARow = 0;

    if (time < this.time) {
      this.report('time_backwards', position, `Its time, ${time}, is before the previous event's, ${this.time}.`);
    }
    this.time = time;
    return true;
  }

  private takeEarlierPlace(position: number): boolean {
    const index = this.gaps.findIndex(({ first, last }) => first <= position && position <= last);
    const gap = this.gaps[index];
    if (!gap) {
      this.report('repeated_event', position, `Line ${this.lineNumber} has position ${position} again.`);
      return false;
    }
    const rest = [
      { first: gap.first, last: position - 1 },
      { first: position + 1, last: gap.last },
    ].filter(({ first, last }) => first <= last);
    this.gaps.splice(index, 1, ...rest.slice(0, this.gaps.length < MAX_FINDINGS ? 2 : 1));
    this.report(
      'reordered_event',
      position,
      `Event ${position} is on line ${this.lineNumber}, after event ${this.position}.`,
    );
    return true;
  }

  private report(type: FindingType, position: number | null, detail: string): void {
    if (this.found.length < MAX_FINDINGS) this.found.push({ type, position, detail });
    else this.omittedFindings += 1;
  }
}
