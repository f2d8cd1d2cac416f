import { expect } from 'vitest';
import { parseAgreement } from '#accpl';
import * as licensing from '../index.js';
import type { LicenseRequest, MemoryLedger, Reason } from '../index.js';
import { ColdLedger } from './cold-ledger.js';

type Step = (ledger: MemoryLedger) => unknown;

export const request = (subject: string, action: string, asset: string, rest = {}): LicenseRequest => ({
  subject,
  action,
  asset,
  quantity: 1,
  ...rest,
});

/** An agreement with no id of its own is `a`. */
export const agreementOf = (text: string) => ({ id: 'a', ...parseAgreement(text) });

export const issued =
  (text: string): Step =>
  (ledger) =>
    ledger.run(licensing.issueAgreement(agreementOf(text)));

export const amended =
  (text: string): Step =>
  (ledger) =>
    ledger.run(licensing.amendAgreement(agreementOf(text)));

export const revoked =
  (id: string): Step =>
  (ledger) =>
    ledger.run(licensing.revokeAgreement(id));

export const joined =
  (of: licensing.RosterKind, name: string, member: string, until?: string): Step =>
  (ledger) => {
    const add = [{ member, from: null, until: until ? new Date(until).toISOString() : null }];
    ledger.run(licensing.changeMembers({ of, name, add, remove: [] }));
  };

export const at =
  (time: string): Step =>
  (ledger) =>
    (ledger.nowMs = Date.parse(time));

export const granted =
  (...asked: Parameters<typeof request>): Step =>
  (ledger) =>
    expect(ledger.request(request(...asked)).data.reason).toBe('permitted');

export const refunded =
  (position: number): Step =>
  (ledger) =>
    ledger.run(licensing.refundLicense(licensing.licenseId(position, '0')));

export function given(...steps: Step[]) {
  const ledger = new ColdLedger(Date.parse('2027-01-01T00:00:00Z'));
  for (const step of steps) step(ledger);
  return {
    ledger,
    when: (asked: LicenseRequest) => {
      const rule = licensing.requestLicense(asked, '0');
      ledger.tryCold({ rule, by: ledger.admin });
      const { data: decision } = licensing.applyRule(ledger.turn, rule, ledger.admin);
      return {
        decision,
        thenRefused: (reason: Reason) =>
          expect([decision.granted, decision.reason, decision.charged]).toEqual([false, reason, null]),
        thenCharged: (agreement: string, policy: string, remaining: number | null) =>
          expect(decision.charged).toEqual({
            agreement,
            version: ledger.state.agreement(agreement)?.version,
            policy,
            remaining,
          }),
        thenExpires: (time: string) =>
          expect(decision.granted && Date.parse(decision.license.expiresAt)).toBe(Date.parse(time)),
      };
    },
  };
}
