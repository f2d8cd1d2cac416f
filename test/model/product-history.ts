import { agreementFromJson, InputError } from '#accpl';
import {
  amendAgreement,
  carryUses,
  changeMembers,
  evictValue,
  issueAgreement,
  licenseRequestFromJson,
  membershipOf,
  MemoryLedger,
  recordAttribution,
  recordPayment,
  refundLicense,
  Rejection,
  releaseLease,
  renewLease,
  reversePayment,
  revokeAgreement,
  type DecisionResult,
  type LedgerEvent,
} from '#licensing';
import { sortUsage, type Asked, type End, type SequenceOutcome, type Step, type Usage } from './case.js';

const endOf = (time: string | null): End => (time === null ? 'never' : Date.parse(time));
const resultOf = ({ agreement, policy, answer }: DecisionResult) => ({ agreement, policy, answer });

/** Takes a sequence's steps through the service's own rules. */
export class ProductHistory {
  private readonly ledger = new MemoryLedger(0);
  private readonly decisions: SequenceOutcome['decisions'] = [];
  private readonly renewals: SequenceOutcome['renewals'] = [];
  /** Ids, by receipt. */
  private readonly licenses = new Map<number | undefined, string>();
  private readonly payments = new Map<number, { agreement: string; id: string }>();
  /** Each count that a step may have raised. */
  private readonly counts = new Map<string, Omit<Usage, 'count'>>();
  private readonly joined = new Map<string, [of: 'group' | 'collection', name: string, member: string]>();

  take(step: Step): unknown {
    switch (step.do) {
      case 'wait':
        return (this.ledger.nowMs = Math.max(this.ledger.nowMs, Date.parse(step.until)));
      case 'issue':
      case 'amend': {
        const agreement = { ...agreementFromJson(step.agreement), id: step.id };
        return this.attempt((step.do === 'issue' ? issueAgreement : amendAgreement)(agreement));
      }
      case 'revoke':
        return this.attempt(revokeAgreement(step.id));
      case 'members': {
        const add = step.add.map((join) => ({ from: null, until: null, ...join }));
        for (const { member } of add)
          this.joined.set(`${step.of} ${step.name} ${member}`, [step.of, step.name, member]);
        return this.attempt(changeMembers({ ...step, add }));
      }
      case 'evict':
        return this.attempt(evictValue(step));
      case 'ask':
        return this.ask(step.receipt, step.request);
      case 'renew':
        return this.renew(step.receipt);
      case 'release':
        return this.attempt(releaseLease(this.license(step.receipt)));
      case 'refund':
        return this.attempt(refundLicense(this.license(step.receipt)));
      case 'pay': {
        const { id: agreement, subject, amount, currency } = step;
        const event = this.attempt(recordPayment({ agreement, subject, amount, currency }));
        return event?.type === 'PaymentRecorded' && this.payments.set(step.receipt, event.data);
      }
      case 'reverse': {
        const payment = this.payments.get(step.receipt);
        return payment && this.attempt(reversePayment(payment.agreement, payment.id));
      }
      case 'attribute': {
        const { id: agreement, subject, to } = step;
        return this.attempt(recordAttribution({ agreement, subject, to }));
      }
      case 'carry': {
        const { do: _, id: agreement, replace, ...item } = step;
        this.watch(agreement, item.policy, item.subject);
        return this.attempt(carryUses({ agreement, items: [item], replace }));
      }
    }
  }

  outcome(): SequenceOutcome {
    const { state, nowMs } = this.ledger;
    const openLeases = [...this.licenses].flatMap(([receipt, id]) =>
      state.openLeaseOf(state.grant(id)!, nowMs) ? [receipt!] : [],
    );
    const usage = [...this.counts.values()]
      .map((of) => ({ ...of, count: state.environment(of.agreement).usesBy([of.subject], of.policy) }))
      .filter(({ count }) => count !== 0);
    const terms = [...this.joined].flatMap(([who, place]) =>
      (membershipOf({ state, nowMs }, ...place)?.terms ?? []).map(({ source, version, from, until }) =>
        [who, source, version, from && Date.parse(from), until && Date.parse(until)]
          .map((part) => part ?? '-')
          .join(' '),
      ),
    );
    const { decisions, renewals } = this;
    return { decisions, renewals, openLeases, usage: sortUsage(usage), terms: terms.sort() };
  }

  private ask(receipt: number, { replaces, ...request }: Asked) {
    // A refused request has no license to name.
    const old = this.licenses.get(replaces);
    const event = this.ledger.request(licenseRequestFromJson(old ? { ...request, replaces: old } : request));
    const { granted, answer, reason, results, guards = [], limits = [] } = event.data;
    this.decisions.push({
      granted,
      answer,
      reason,
      guard: (event.type !== 'LicenseGranted' && event.data.guard) || null,
      charged: event.type === 'LicenseGranted' ? this.noteGrant(receipt, event) : null,
      results: results.map(resultOf),
      guards: guards.map(resultOf),
      limits: limits.map(({ agreement, policy, limit, used, resetsAt }) => {
        return { agreement, policy, limit, used, resets: endOf(resetsAt) };
      }),
    });
  }

  private noteGrant(receipt: number, { data }: LedgerEvent<'LicenseGranted'>) {
    const { agreement, policy, remaining } = data.charged;
    const { id, leaseEndsAt } = data.license;
    this.licenses.set(receipt, id);
    this.watch(agreement, policy, data.request.subject);
    const replaced = [...this.licenses].find(([, other]) => other === data.replaced?.license)?.[0] ?? null;
    const leaseEnds = leaseEndsAt === undefined ? null : endOf(leaseEndsAt);
    return { agreement, policy, remaining, ends: endOf(data.endsAt ?? null), leaseEnds, replaced };
  }

  private renew(receipt: number) {
    const event = this.attempt(renewLease(this.license(receipt)));
    const refusal = event?.type === 'RenewalRefused' ? event.data : undefined;
    this.renewals.push(
      event?.type === 'LicenseRenewed'
        ? {
            reason: 'permitted',
            guard: null,
            ends: endOf(event.data.endsAt),
            leaseEnds: endOf(event.data.license.leaseEndsAt ?? null),
          }
        : { reason: refusal?.reason ?? 'lease_ended', guard: refusal?.guard ?? null, ends: null, leaseEnds: null },
    );
  }

  private license(receipt: number) {
    return this.licenses.get(receipt) ?? 'none';
  }

  private watch(agreement: string, policy: string, subject: string) {
    this.counts.set(`${agreement}\n${policy}\n${subject}`, { agreement, policy, subject });
  }

  /** The event that a rule appends, if any. The model too ignores a command that the service rejects. */
  private attempt(rule: Parameters<MemoryLedger['run']>[0]) {
    try {
      const outcome = this.ledger.run(rule);
      return 'event' in outcome ? (outcome.event as LedgerEvent) : undefined;
    } catch (error) {
      if (error instanceof Rejection || error instanceof InputError) return undefined;
      throw error;
    }
  }
}
