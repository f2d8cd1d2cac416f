import { EVENT_TYPES } from '#licensing';
import type { Exchange } from './explain.js';

/** A run that met none of one of these has not tested it. */
const REQUIRED = {
  event: [
    ...EVENT_TYPES.filter((type) => type !== 'SubjectForgotten'),
    'a replaced lease',
    'a last use',
    'a grant under a guard',
    'a refusal by a guard',
  ],
  role: ['admin', 'platform', 'auditor', 'reporter'],
  request: [
    ...['ok', 'repeated', 'exclusive', 'no_agreement', 'limit_reached', 'prerequisite_failed', 'ambiguous_value'],
    ...['license_refunded', 'lease_ended', 'idempotency_mismatch', 'forbidden', 'unauthorized'],
  ],
  refund: ['ok', 'repeated', 'refund_window_closed', 'content_key_delivered', 'lease_relied_on', 'license_not_found'],
  renew: ['ok', 'repeated', 'lease_ended', 'no_agreement', 'not_a_lease'],
  'renew by token': ['ok', 'lease_ended', 'rate_limited', 'license_expired'],
  deliver: ['ok', 'license_refunded', 'lease_ended', 'license_expired'],
  issue: ['ok', 'by a platform', 'forbidden', 'agreement_conflict'],
  amend: ['ok', 'by a platform', 'version_mismatch'],
  'issue batch': ['ok'],
  carry: ['ok', 'already_carried'],
  evict: ['ok', 'no_such_meter'],
  join: ['by a platform', 'forbidden'],
  pay: ['by a platform', 'unknown_subject'],
  'revoke key': ['ok', 'last_admin_key'],
  statement: ['ok', 'forbidden'],
  'final statement': ['ok', 'repeated', 'forbidden'],
  entitlements: ['by a platform', 'forbidden'],
  ...Object.fromEntries(
    [
      ...['request batch', 'check', 'check batch', 'release', 'release by token', 'read license', 'list leases'],
      ...['leave', 'change members', 'list members', 'read agreement', 'usage', 'past usage', 'replay'],
      ...['renew batch', 'release batch', 'search', 'stats', 'attribute', 'reverse'],
    ].map((name) => [name, ['ok']]),
  ),
};

/** How often each kind of call met each kind of answer. */
export class Outcomes {
  readonly counts = new Map<string, number>();
  missing = Object.entries(REQUIRED).flatMap(([name, kinds]) => kinds.map((kind) => `${name}: ${kind}`));
  calls = 0;

  count(exchanges: readonly Exchange[], events: readonly any[]) {
    this.calls += exchanges.length;
    for (const { call, answer, repeated } of exchanges) {
      const { role } = call.holder.key;
      const isOk = answer.status < 300;
      this.add(call.name, isOk ? 'ok' : (answer.body.reason ?? answer.body.code));
      if (repeated) this.add(call.name, 'repeated');
      if (isOk) this.add('role', role);
      if (isOk && role === 'platform') this.add(call.name, 'by a platform');
    }
    for (const { type, data } of events) {
      this.add('event', type);
      if (data.replaced) this.add('event', 'a replaced lease');
      if (data.guards) this.add('event', data.granted ? 'a grant under a guard' : 'a refusal by a guard');
      if (data.exhausted) this.add('event', 'a last use');
    }
    this.missing = this.missing.filter((outcome) => !this.counts.has(outcome));
  }

  private add(name: string, kind: string) {
    this.counts.set(`${name}: ${kind}`, (this.counts.get(`${name}: ${kind}`) ?? 0) + 1);
  }
}
