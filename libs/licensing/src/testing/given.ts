import { expect } from 'vitest';
import { parseAgreement } from '#accpl';
import { decide } from '../decide.js';
import { placeEvent } from '../event-line.js';
import type { EventDraft, LedgerEvent, LicenseRequest, Reason } from '../events.js';
import { evolve } from '../evolve.js';
import { refund } from '../fact-rules.js';
import { LedgerState } from '../ledger-state.js';
import { licenseExpiryMs, licenseId } from '../license.js';

const LIFETIME_MS = 15 * 60_000;

class History {
  readonly state = new LedgerState();
  readonly events: LedgerEvent[] = [];
  nowMs = Date.parse('2027-01-01T00:00:00Z');

  append(draft: EventDraft) {
    const time = new Date(this.nowMs).toISOString();
    const event = placeEvent(draft, this.events.length + 1, time, { client: 'test', key: 'test' });
    this.events.push(event);
    evolve(this.state, event);
  }
}

type Step = (history: History) => void;

export const request = (subject: string, action: string, asset: string, rest = {}): LicenseRequest => ({
  subject,
  action,
  asset,
  quantity: 1,
  ...rest,
});

const saved =
  (type: 'AgreementIssued' | 'AgreementAmended') =>
  (text: string): Step =>
  (history) => {
    const agreement = { id: 'a', ...parseAgreement(text) };
    const version = (history.state.agreements.get(agreement.id)?.version ?? 0) + 1;
    history.append({ type, data: { agreement, version, warnings: [] } });
  };

/** An agreement with no id of its own is `a`. */
export const issued = saved('AgreementIssued');
export const amended = saved('AgreementAmended');

export const revoked =
  (agreement: string): Step =>
  (history) =>
    history.append({ type: 'AgreementRevoked', data: { agreement } });

export const at =
  (time: string): Step =>
  (history) =>
    void (history.nowMs = Date.parse(time));

export const granted =
  (...asked: Parameters<typeof request>): Step =>
  (history) => {
    const decision = decide(history.state, request(...asked), history.nowMs);
    if (!decision.granted) throw new Error(`The given grant was refused: ${decision.reason}`);
    const license = { id: licenseId(history.events.length + 1, '0'), expiresAt: '', kid: '' };
    history.append({ type: 'LicenseGranted', data: { ...decision, license } });
  };

export const refunded =
  (position: number): Step =>
  (history) =>
    history.append(
      refund(history.state, history.events[position - 1] as LedgerEvent<'LicenseGranted'>, history.nowMs)!,
    );

export function given(...steps: Step[]) {
  const history = new History();
  for (const step of steps) step(history);
  return {
    when(asked: LicenseRequest) {
      const decision = decide(history.state, asked, history.nowMs);
      return {
        decision,
        thenRefused: (reason: Reason) =>
          expect([decision.granted, decision.reason, decision.charged]).toEqual([false, reason, null]),
        thenCharged: (agreement: string, policy: string, remaining: number | null) =>
          expect(decision.charged).toEqual({
            agreement,
            version: history.state.agreements.get(agreement)?.version,
            policy,
            remaining,
          }),
        thenExpires: (time: string) =>
          expect(decision.granted && licenseExpiryMs(history.state, decision, history.nowMs, LIFETIME_MS)).toBe(
            Date.parse(time),
          ),
      };
    },
  };
}
