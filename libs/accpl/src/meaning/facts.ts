import type { Agreement } from '../agreement.js';
import type { Environment, Fact, Scope } from '../environment.js';
import { fieldError, show, wrongType } from '../input-error.js';
import { objectOf, refuseUnknownFields } from '../syntax/json/json-shapes.js';
import { LIMITS } from '../values/limits.js';
import { normalizeAmount, normalizeCurrency, parseAmount } from '../values/money.js';
import { hasSubject, normalizeName } from '../values/names.js';
import { normalizeInteger } from '../values/numbers.js';
import { formatTime, parseTimeMs } from '../values/time.js';

/** Checks a list of facts. Two counts for one subject and policy are refused: they could mean either, or their sum. */
export function factsFromJson(value: unknown): Fact[] {
  if (!Array.isArray(value)) throw wrongType('facts', 'a list', value);
  const counted = new Set<string>();
  return value.map((item, index) => {
    const path = `facts[${index}]`;
    const fact = factFromJson(item, path);
    if ('count' in fact) {
      const key = `${fact.subject}\n${fact.policy}`;
      if (counted.has(key)) {
        throw fieldError(path, `is a second count for ${show(fact.subject)} under policy ${show(fact.policy)}`);
      }
      counted.add(key);
    }
    return fact;
  });
}

export function factFromJson(value: unknown, path: string): Fact {
  const json = objectOf(value, path);
  const name = (field: string): string => normalizeName(json[field], `${path}.${field}`);
  if ('startedAt' in json) {
    refuseUnknownFields(json, ['policy', 'startedAt'], path);
    return { policy: name('policy'), startedAt: formatTime(parseTimeMs(json.startedAt, `${path}.startedAt`)) };
  }
  if ('amount' in json || 'currency' in json) {
    refuseUnknownFields(json, ['subject', 'amount', 'currency'], path);
    return {
      ...(json.subject !== undefined && { subject: name('subject') }),
      amount: normalizeAmount(json.amount, `${path}.amount`),
      currency: normalizeCurrency(json.currency, `${path}.currency`),
    };
  }
  if ('to' in json) {
    refuseUnknownFields(json, ['subject', 'to'], path);
    return { subject: name('subject'), to: name('to') };
  }
  refuseUnknownFields(json, ['subject', 'policy', 'count'], path);
  const count = normalizeInteger(json.count, `${path}.count`, 0, LIMITS.count);
  return { subject: name('subject'), policy: name('policy'), count };
}

/** The paper's environment: only facts about the agreement's own policies count, and only its subjects share a pool. */
export function environmentOf(agreement: Agreement, facts: readonly Fact[]): Environment {
  const policies = new Set(agreement.policies.map(({ id }) => id));
  const uses = new Map<Scope, Map<string, number>>();
  const shared = new Map<Scope, number>();
  const clocks = new Map<Scope, number>();
  const paid = new Map<string, bigint>();
  const attributions = new Set<string>();

  for (const fact of facts) {
    if ('amount' in fact) {
      paid.set(fact.currency, (paid.get(fact.currency) ?? 0n) + parseAmount(fact.amount));
    } else if ('to' in fact) {
      attributions.add(`${fact.subject}\n${fact.to}`);
    } else if (policies.has(fact.policy)) {
      for (const scope of [fact.policy, null]) {
        if ('startedAt' in fact) {
          clocks.set(scope, Math.min(clocks.get(scope) ?? Infinity, Date.parse(fact.startedAt)));
          continue;
        }
        const bySubject = uses.get(scope) ?? new Map<string, number>();
        uses.set(scope, bySubject.set(fact.subject, (bySubject.get(fact.subject) ?? 0) + fact.count));
        if (hasSubject(agreement.subjects, fact.subject)) shared.set(scope, (shared.get(scope) ?? 0) + fact.count);
      }
    }
  }

  return {
    sharedUses: (scope) => shared.get(scope) ?? 0,
    usesBy: (subjects, scope) => subjects.reduce((sum, subject) => sum + (uses.get(scope)?.get(subject) ?? 0), 0),
    clockStartMs: (scope) => clocks.get(scope),
    paidUnits: (currency) => paid.get(currency) ?? 0n,
    hasAttributed: (subject, to) => attributions.has(`${subject}\n${to}`),
  };
}
