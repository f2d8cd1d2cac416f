import { licensePosition, msOf, timeOf, type GrantRecord, type LedgerEvent } from '#licensing';
import type { GrantEvent } from '#licensing/usage';
import type { ReplayState } from '../scratch/replay-state.js';
import { ScratchMap } from '../scratch/scratch-map.js';
import type { CountUses } from './statement-check.js';

interface Use {
  readonly position: number;
  readonly timeMs: number;
  readonly grant: GrantRecord;
}

/** A replay keeps every grant, and this adds when each refund was. So no export is read twice, and a pipe will do. */
export class ReplayedUses {
  private readonly refunds = new ScratchMap();

  /** It is shown the events after `start`. */
  constructor(
    private readonly memory: ReplayState,
    private readonly start: number,
  ) {}

  see(events: readonly (LedgerEvent | undefined)[]): void {
    for (const event of events) {
      if (event?.type !== 'LicenseRefunded') continue;
      this.refunds.set(String(event.position), `${msOf(event.time)} ${licensePosition(event.data.license)}`);
    }
  }

  readonly count: CountUses = ({ fromMs, toMs, position: end }, counter) => {
    this.memory.settle(Infinity);
    for (
      let use = this.next(this.search(fromMs, end), end);
      use && use.timeMs < toMs;
      use = this.next(use.position + 1, end)
    ) {
      const { actor, request, agreement, position } = use.grant;
      const grant: GrantEvent = { time: timeOf(use.timeMs), actor, data: { request, charged: { agreement } } };
      if (position === use.position) counter.addGrant(grant);
      else counter.addRefund({ time: grant.time, quantity: request.quantity }, grant);
    }
    return Promise.resolve();
  };

  close(): void {
    this.refunds.close();
  }

  /** A position with every use before a time behind it, and no other. */
  private search(timeMs: number, end: number): number {
    let [low, high] = [this.start + 1, end];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      const use = this.next(middle, high);
      if (use && use.timeMs < timeMs) low = use.position + 1;
      else high = middle;
    }
    return low;
  }

  private next(from: number, end: number): Use | undefined {
    for (let position = from; position < end; position++) {
      const [refundMs, grantPosition = position] = this.refunds.get(String(position))?.split(' ').map(Number) ?? [];
      const grant = this.memory.savedGrant(grantPosition);
      if (grant) return { position, timeMs: refundMs ?? grant.timeMs, grant };
    }
    return undefined;
  }
}
