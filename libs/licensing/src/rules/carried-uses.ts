import { fieldError, LIMITS, leaseOf, metersOf, positiveOf, show, subjectCoveredUntilMs } from '#accpl';
import type { Agreement, Policy } from '#accpl';
import type { ApiKey } from '../events/api-key.js';
import type { CarriedUse, Warning } from '../events/events.js';
import { msOrNull } from '../events/times.js';
import { needCarrying } from '../state/evolve-uses.js';
import { keyOf } from '../state/kind.js';
import { carriedUses, type AgreementRecord } from '../state/records.js';
import { requireDeal, visibleAgreement } from './agreements.js';
import { Rejection } from './rejection.js';
import { requireRole } from './rights.js';
import type { Decided, Rule, Turn } from './turn.js';

export const MAX_CARRIED_ITEMS = 10 * LIMITS.batch;

export interface Carrying {
  readonly agreement: string;
  readonly items: readonly CarriedUse[];
  /** An item corrects the count that was carried before. */
  readonly replace?: boolean;
}

type Carried = Decided<'UsesCarried', readonly Warning[]>;

/** What was used in an old system. The event holds only the items that change something. */
export function carryUses(carrying: Carrying): Rule<Carried> {
  return {
    needs(state, nowMs) {
      const { agreement: id, items } = carrying;
      const [terms, facts] = [state.agreement(id)?.agreement, state.environment(id)];
      facts.sharedUses(null);
      needCarrying(state, carrying);
      if (terms) for (const { subject } of items) subjectCoveredUntilMs(terms, facts, subject, nowMs);
    },
    authorize: (_turn, by) => requireRole(by),
    decide: (turn, by) => decideCarrying(turn, by, carrying),
  };
}

function decideCarrying(turn: Turn, by: ApiKey, { agreement, items, replace }: Carrying): Carried {
  const { state } = turn;
  if (items.length > MAX_CARRIED_ITEMS) throw fieldError('items', 'is over the limit of 10,000', 'limit_exceeded');
  const record = requireDeal(visibleAgreement(state, by, agreement));
  const policies = new Set<Policy>();
  const seen = new Map<string, { count: number; firstUsedMs: number | null }>();
  let total = state.environment(agreement).sharedUses(null);

  const changed = items.filter((item, index) => {
    const field = `items[${index}]`;
    policies.add(policyFor(turn, record, item, field));
    const key = keyOf(agreement, item.subject, item.policy);
    const entry = { count: item.count, firstUsedMs: msOrNull(item.firstUsedAt ?? null) };
    const before = seen.get(key) ?? state.row(carriedUses, key);
    const isSame = before?.count === entry.count && before.firstUsedMs === entry.firstUsedMs;
    if (before && !isSame && (!replace || seen.has(key))) throw alreadyCarried(item, before.count, field);
    seen.set(key, entry);
    total += item.count - (before?.count ?? 0);
    if (total > LIMITS.count)
      throw fieldError(`${field}.count`, "takes the agreement's uses past 2^53-1", 'limit_exceeded');
    return !isSame;
  });
  const warnings = [...policies].flatMap((policy) => untouchedWarning(record, policy));
  if (changed.length === 0) return { unchanged: warnings };
  return { type: 'UsesCarried', data: { agreement, items: changed, warnings } };
}

function policyFor(
  { state, nowMs }: Turn,
  { id, agreement }: AgreementRecord,
  item: CarriedUse,
  field: string,
): Policy {
  const policy = agreement.policies.find((each) => each.id === item.policy);
  if (!policy)
    throw fieldError(`${field}.policy`, `is ${show(item.policy)}, which ${show(id)} does not have`, 'unknown_policy');
  if (subjectCoveredUntilMs(agreement, state.environment(id), item.subject, nowMs) === undefined) {
    throw fieldError(
      `${field}.subject`,
      `is ${show(item.subject)}, whom ${show(id)} does not cover`,
      'unknown_subject',
    );
  }
  if (item.firstUsedAt !== undefined && Date.parse(item.firstUsedAt) > nowMs) {
    throw fieldError(`${field}.firstUsedAt`, 'must not be in the future');
  }
  if (item.firstUsedAt === undefined && item.count > 0 && hasClock(agreement, policy)) {
    throw fieldError(`${field}.firstUsedAt`, `is required, since policy ${show(policy.id)} is under within`);
  }
  return policy;
}

function hasClock({ prerequisite }: Agreement, policy: Policy): boolean {
  return [...prerequisite, ...policy.prerequisite].some((constraint) => positiveOf(constraint).type === 'within');
}

function alreadyCarried({ subject, policy }: CarriedUse, count: number, field: string): Rejection {
  const detail = `${field}: ${show(subject)} already has another entry, of ${count}, for policy ${show(policy)}. To correct it, send one entry with "replace": true.`;
  return new Rejection('already_carried', detail, { field });
}

function untouchedWarning({ id, agreement }: AgreementRecord, policy: Policy): Warning[] {
  if (metersOf(agreement, policy).length === 0 && !leaseOf(agreement, policy)) return [];
  const detail = `Carried uses touch no meter and open no lease of policy ${show(policy.id)}: only its counts read them.`;
  return [{ type: 'not_carried', agreement: id, policy: policy.id, detail }];
}
