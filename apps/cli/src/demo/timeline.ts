import { createHash, randomBytes } from 'node:crypto';
import { readAgreements, type Request } from '#accpl';
import { changeMembers, issueAgreement, requestLicense, timeOf } from '#licensing';
import type { ApiKey, LicenseRequest, MemoryLedger, RosterKind } from '#licensing';
import { STOREFRONT } from './demo-keys.js';
import type { DemoTies } from './demo-ties.js';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** Things that happen at given times, played in order through the service's own rules. */
export class Timeline {
  readonly startMs: number;
  /** Latest first. */
  private readonly due: { timeMs: number; act: () => void }[] = [];
  private draws = 0;

  constructor(
    readonly ledger: MemoryLedger,
    readonly endMs: number,
    /** The generation of keys that signs. */
    kid: string,
    readonly ties: DemoTies,
  ) {
    ledger.kid = kid;
    this.startMs = ledger.nowMs;
  }

  /** What would come after the end never happens, so the last viewers are still watching. */
  at(timeMs: number, act: () => void): void {
    if (timeMs >= this.endMs) return;
    const index = this.due.findLastIndex((other) => other.timeMs > timeMs) + 1;
    this.due.splice(index, 0, { timeMs, act });
  }

  after(waitMs: number, act: () => void): void {
    this.at(this.ledger.nowMs + waitMs, act);
  }

  play(): void {
    for (let next = this.due.pop(); next; next = this.due.pop()) {
      this.ledger.nowMs = Math.max(this.ledger.nowMs, next.timeMs);
      next.act();
    }
  }

  /** A whole number from `least` up to but not `bound`. Every demo draws the same ones. */
  between(least: number, bound: number): number {
    const fraction = createHash('sha256').update(String(this.draws++)).digest().readUInt32BE() / 2 ** 32;
    return least + Math.floor(fraction * (bound - least));
  }

  /** Earlier items come up more often. */
  favorite<Item>(items: readonly Item[]): Item {
    return items[Math.min(this.between(0, items.length), this.between(0, items.length))] as Item;
  }

  issue(text: string, by: ApiKey = this.ledger.admin): void {
    for (const { id = '', ...terms } of readAgreements(text)) {
      this.ledger.run(issueAgreement(this.ties.hide('agreement', { ...terms, id })), by);
    }
  }

  join(
    of: RosterKind,
    name: string,
    members: readonly string[],
    { fromMs, untilMs }: { fromMs?: number; untilMs?: number } = {},
  ): void {
    const [from, until] = [
      fromMs === undefined ? null : timeOf(fromMs),
      untilMs === undefined ? null : timeOf(untilMs),
    ];
    const stored = of === 'group' ? this.ties.hide('members', members) : members;
    const change = { of, name, add: stored.map((member) => ({ member, from, until })), remove: [] };
    this.ledger.run(changeMembers(change), of === 'group' ? STOREFRONT : this.ledger.admin);
  }

  /** Gives the license's id, or nothing for a refusal. */
  request(request: Request & Pick<LicenseRequest, 'replaces'>): string | undefined {
    const stored = this.ties.hide('request', { quantity: 1, ...request });
    this.ledger.run(requestLicense(stored, randomBytes(6).toString('hex')), STOREFRONT);
    const event = this.ledger.events.at(-1);
    return event?.type === 'LicenseGranted' ? event.data.license.id : undefined;
  }
}
