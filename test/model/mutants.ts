/** A change to the product's source, made while it is bundled. */
export interface Edit {
  file: string;
  original: string;
  edited: string;
}

/** A planted fault. A comparison that does not catch it is too weak to trust. */
export interface Mutant extends Edit {
  name: string;
}

/** No fault: generated histories are too short to fill a page of the real size. */
export const SMALL_PAGES: Edit = {
  file: 'libs/licensing/src/state/seats.ts',
  original: 'LISTED_LEASES = 8;\nconst PAGE_ENDS = 256',
  edited: 'LISTED_LEASES = 1;\nconst PAGE_ENDS = 2',
};

const FAULTS: Record<string, [name: string, original: string, edited: string][]> = {
  'libs/accpl/src/meaning/judge.ts': [
    [
      '< changed to <= in a negated count',
      'environment.sharedUses(scope) < constraint.limit',
      'environment.sharedUses(scope) <= constraint.limit',
    ],
    [
      '< changed to <= in a count by principal',
      'subjects, scope) < constraint.limit',
      'subjects, scope) <= constraint.limit',
    ],
    ['< changed to <= in until', 'nowMs < millisecondsOf(constraint)', 'nowMs <= millisecondsOf(constraint)'],
    [
      "a policy's count judged in the set's scope",
      'limit - environment.sharedUses(scope)',
      'limit - environment.sharedUses(null)',
    ],
    ['a missing attribute passes a negation', 'situation) === false', 'situation) !== true'],
    ['a full distinct refuses a value that it holds', 'reading.hasValue || ', ''],
    ['a full quota or atOnce has room for one more', 'meter.limit - reading.used', 'meter.limit - reading.used + 1'],
    ['a full distinct takes one more value', 'reading.used < meter.limit', 'reading.used <= meter.limit'],
    [
      'a missing key passes a meter',
      'if (reading === undefined) return 0;',
      'if (reading === undefined) return Infinity;',
    ],
    ['a quantity borrows twice under not[holds]', 'allowsOneUse(constraint, scope) ? 1', 'false ? 1'],
    [
      'an unknown membership or lease passes a negation',
      'endMs === undefined ? undefined : endMs !== null',
      'endMs !== undefined && endMs !== null',
    ],
    [
      'a missing attribute makes a guard or an exclusivity lapse',
      "situation) === (constraint.type === 'not')",
      "situation) !== (constraint.type !== 'not')",
    ],
  ],
  'libs/accpl/src/meaning/evaluate.ts': [
    ['one use too many', 'situation) >= quantity', 'situation) >= Math.max(1, quantity - 1)'],
    ['a renewal needs room in its own meters', "!('limit' in positive) && ", ''],
  ],
  'libs/accpl/src/meaning/coverage.ts': [
    ['an agreement for anyone covers no one', ' || agreement.anyone)', ')'],
    [
      'a collection covers the asset of its own name',
      'if (agreement.collection)',
      'if (agreement.collection && agreement.asset !== asset)',
    ],
  ],
  'libs/accpl/src/meaning/permission.ts': [
    ['a token outlasts a membership', 'if (request) endMs =', 'if (false) endMs ='],
    ['a token outlasts the lease that it holds', "constraint.type === 'holds' && request", 'false'],
  ],
  'libs/accpl/src/meaning/leases.ts': [
    ['a lease with no max is renewed for ever', 'lease.max ?? lease.term', "lease.max ?? 'forever'"],
    ['holds ignores its per', 'if (!per) return', 'if (true) return'],
  ],
  'libs/accpl/src/meaning/meters.ts': [
    ['all policies share a meter', '[scope, meter.type, of,', '[meter.type, of,'],
    ['a new limit refills a meter', '[scope, meter.type, of,', '[scope, meter.limit, meter.type, of,'],
    ['the order of its keys makes another meter', '(meter.per ?? []).toSorted()', 'meter.per ?? []'],
  ],
  'libs/accpl/src/values/periods.ts': [
    [
      'a period before its anchor starts late',
      '((((nowMs - anchorMs) % length) + length) % length)',
      '((nowMs - anchorMs) % length)',
    ],
    ["a month's period leaves out its start", 'boundary(index) > nowMs', 'boundary(index) >= nowMs'],
    [
      'a day that the month lacks runs into the next',
      'Math.min(start.getUTCDate(), date.getUTCDate())',
      'start.getUTCDate()',
    ],
    ['months are added in UTC, not at the offset', 'offsetMs: offsetMsOf(anchor)', 'offsetMs: 0'],
  ],
  'libs/licensing/src/rules/decide.ts': [
    ['a grant charges the last permitting policy', 'permitting ??= ', 'permitting = '],
    ['a token outlasts its own lease', 'leaseEndsMs ?? Infinity', 'Infinity'],
    ["a request replaces another subject's lease", 'old?.request.subject !== subject', '!old'],
    [
      'naming an agreement escapes the guards',
      'askGuards(asking, occasion)',
      'request.agreement ? undefined : askGuards(asking, occasion)',
    ],
    ["a guard's full meter is a failed prerequisite", 'usedUp.length > 0 ?', 'false ?'],
    ["remaining ignores a guard's meters", 'Math.min(before, usesLeft(asking, each))', 'before'],
  ],
  'libs/licensing/src/rules/ends.ts': [
    ["a token runs into another's exclusivity", 'timeMs)) endMs = timeMs;', 'timeMs)) continue;'],
  ],
  'libs/licensing/src/rules/licenses.ts': [
    ['a second refund gives the uses back again', 'if (turn.state.fateOf(id).refunded)', 'if (false)'],
  ],
  'libs/licensing/src/rules/leases.ts': [
    ['a renewal counts the max from now', 'lease.timeMs + terms.maxMs', 'nowMs + terms.maxMs'],
    ['a release does nothing', 'if (agreement === undefined)', 'if (true)'],
    ['a renewal shortens a lease', 'Math.max(lease.endsMs, ', 'Math.max(0, '],
    ['a renewal passes an exclusivity', 'if (rival)', 'if (false)'],
    ['a renewal passes a failed prerequisite', 'if (why !== undefined)', 'if (false)'],
    ['a renewal passes a guard', "askGuards(asking, 'renewal')", 'undefined'],
    ['a renewed token outlasts a guard', ', renewal.guardedUntilMs)', ')'],
  ],
  'libs/licensing/src/state/member-terms.ts': [
    ['a late message shortens a membership', 'if (write.ifLater && ', 'if (false && '],
    ['a membership is in force before its start', 'startOf(membership) <= nowMs && ', ''],
    ['a membership includes its end', 'nowMs < endOf(membership)', 'nowMs <= endOf(membership)'],
    ['a repeated version applies again', 'write.version <= (last', 'write.version < (last'],
    ['a leave forgets its version', '[...others, ...remembered(source, version, position)]', 'others'],
    [
      'a leave with no source forgets every version',
      '(term.removed ? term : remembered(term.source, term.version, position))',
      '[]',
    ],
    ['a write with no version forgets the last one', 'write.version ?? last?.version ?? null', 'write.version'],
    ["a join replaces another source's term", 'term !== last)', 'term !== last && term.removed)'],
    ['terms that touch are two runs', 'endOf(last) < startOf(term)', 'endOf(last) <= startOf(term)'],
    ['a member is in force between two terms', '!last || endOf(last) < startOf(term)', '!last'],
  ],
  'libs/licensing/src/state/facts.ts': [
    [
      "any group's membership prolongs a token",
      'membershipIn(this.state, of, member, only)',
      'membershipsOf(this.state, of, member)[0]',
    ],
    [
      'the first of several groups covers nobody',
      'hasSubject(names, row.name)',
      'hasSubject(names.slice(1), row.name)',
    ],
  ],
  'libs/licensing/src/state/holdings.ts': [
    ["any policy's lease satisfies holds", 'holdingName(policy, ', "holdingName('', "],
    ['one matching attribute satisfies holds per', 'Object.entries(values).every(', 'Object.entries(values).some('],
  ],
  'libs/licensing/src/state/ledger-state.ts': [
    ['an agreement for anyone is charged by its age', 'agreement.anyone ? 1 : 0', '0'],
    ['a lease includes its end', 'nowMs < lease.endsMs', 'nowMs <= lease.endsMs'],
  ],
  'libs/licensing/src/state/evolve-uses.ts': [
    ["a long list's running total misses a use", 'owner: SHARED, name }, quantity)', 'owner: SHARED, name }, 0)'],
    ['a refund of every use leaves the clock running', 'count > 0 ? startMs', 'count >= 0 ? startMs'],
    ['a quantity counts once in a quota', 'sign * request.quantity', 'sign'],
    [
      'one refund takes a value out of a distinct',
      'grantsOfValue === (sign === 1 ? 1 : 0)',
      'sign === -1 || grantsOfValue === 1',
    ],
    ['a corrected carry adds to the old one', 'count - before', 'count'],
    ['a carried first use leaves the clock as it was', 'startsEarlier ? timeMs', 'false ? timeMs'],
  ],
  'libs/licensing/src/state/evolve-licenses.ts': [
    ['a replaced lease stays open', 'if (event.data.replaced)', 'if (false)'],
    ['a quantity takes one seat', 'endsMs, quantity, timeMs', 'endsMs, 1, timeMs'],
    ['a refund stays in its meters', 'enterInMeters(state, charging, -1, moment.position);', ';'],
    ['a refund keeps its seats', 'if (lease) moveEnd(state, lease, { endsMs: moment.nowMs }, moment);', ''],
    ["a renewal's seats lapse at the old end", 'if (endsMs === lease.endsMs) return;', 'if (endsMs > nowMs) return;'],
    ["a grant enters no guard's quota", 'of guardChargings(granted)) enterInMeters', 'of []) enterInMeters'],
    ["a refund stays in a guard's meters", '[granted, ...guardChargings(granted)]', '[granted]'],
    ["a lease takes no guard's seat", ', ...(ofGuards ?? [])]', ']'],
    ['holds per misses a lease that is not listed', 'if (paged[0] === holding)', 'if (false)'],
  ],
  'libs/licensing/src/state/evolve-catalog.ts': [
    ['a refund after an amendment misses its meters', 'keepFormerTerms(state, previous);', ''],
  ],
  'libs/licensing/src/state/seats.ts': [
    [
      'seats on a later page go uncounted',
      'if (hasLapsed(first.later, index, nowMs)) return;',
      'if (index > 0) return;',
    ],
    ['a listed lease takes one seat', 'take(endsMs, request.quantity)', 'take(endsMs, 1)'],
  ],
  'libs/accpl/src/meaning/memberships.ts': [
    ['in per reads the parent collection', '`${collection}/${value}`', 'collection'],
    [
      'a token outlasts its in',
      "if (constraint.type === 'in') return memberUntilMs(constraint, situation) ?? nowMs;",
      '',
    ],
    [
      'a token under not[in] runs into a term',
      'environment.memberFromMs(roster.of, roster.name, roster.member, nowMs) ?? ',
      '',
    ],
  ],
  'libs/accpl/src/meaning/guards.ts': [
    ['a guard never lapses', 'lapses(constraint, situation)', 'false'],
    ['a guard refuses an action that it does not list', 'policies.length === 0 || ', ''],
    ['a grant with no lease needs a seat', "each.type !== 'atOnce'", 'true'],
    ["a renewal needs room in a guard's meters", '!isMeter(each)', 'true'],
    ["a guard's last permitting policy is charged", 'permitting: policies.find(', 'permitting: policies.findLast('],
    ["a token outlasts a guard's window", 'windowOf([], policy, NO_CLOCKS, nowMs).closesMs', 'Infinity'],
    [
      "a token outlasts the in of a guard's set",
      '[...guard.prerequisite, ...policy.prerequisite]',
      'policy.prerequisite',
    ],
  ],
  'libs/licensing/src/rules/guards.ts': [
    ['only the oldest guard is asked', 'if (!verdict) continue;', 'if (!verdict || permitting.length > 0) continue;'],
  ],
  'libs/licensing/src/state/evolve-members.ts': [['a member who leaves stays', '...data.remove.map(leaveOf), ', '']],
  'libs/licensing/src/state/evolve-evictions.ts': [
    ['an eviction frees no slot', 'count: bucket.count - 1', 'count: bucket.count'],
    ['an evicted value keeps its place', 'state.remove(tallies, entries);', ''],
  ],
  'libs/licensing/src/state/targets.ts': [
    ['a guard for a group is not found', 'group: groups, anyone', 'group: false, anyone'],
  ],
};

export const MUTANTS: Mutant[] = Object.entries(FAULTS).flatMap(([file, faults]) =>
  faults.map(([name, original, edited]) => ({ name, file, original, edited })),
);
