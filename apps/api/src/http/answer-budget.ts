import type { ServerResponse } from 'node:http';
import { LedgerUnavailable } from '#ledger';

/** A socket takes this much at once, so it is never held for long. */
const FREE_BYTES = 32 * 1024;
const SHARED_BYTES = 64 * 1024 * 1024;
/** One answer at a time may outgrow the shared room. It is kept as buffers, off the heap. */
const LARGEST_BYTES = 512 * 1024 * 1024;
/** About a second's work. An ordinary request reads a few dozen records. */
const MOST_READS = 300_000;

let sharedBytes = 0;
let largest: AnswerAllowance | undefined;

/** One call's bound on work, and its part of the bound on answers that this process has made and not yet sent. */
export class AnswerAllowance {
  readsLeft = MOST_READS;
  private bytes = 0;
  private shared = 0;
  private isWatched = false;

  constructor(private readonly response: ServerResponse) {}

  /** Throws where there is no room for that much more. */
  take(bytes: number): void {
    const total = this.bytes + bytes;
    if (total > FREE_BYTES) this.makeRoom(total);
    this.bytes = total;
  }

  private makeRoom(total: number): void {
    const fits = largest !== this && sharedBytes - this.shared + total <= SHARED_BYTES;
    if (this.response.closed || (!fits && ((largest ?? this) !== this || total > LARGEST_BYTES))) {
      throw new LedgerUnavailable('overloaded', 'Too many large answers are waiting to be sent. Nothing was recorded.');
    }
    this.hold(fits ? total : 0, !fits);
    if (this.isWatched) return;
    this.isWatched = true;
    this.response.once('close', () => this.hold(0, false));
  }

  private hold(shared: number, isLargest: boolean): void {
    sharedBytes += shared - this.shared;
    this.shared = shared;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the process has one place for the largest answer.
    if (isLargest) largest = this;
    else if (largest === this) largest = undefined;
  }
}
