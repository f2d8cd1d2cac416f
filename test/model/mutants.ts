/** A fault to plant in the product's source. A comparison that does not catch it is too weak to trust. */
export interface Mutant {
  name: string;
  file: string;
  original: string;
  faulty: string;
}

export const MUTANTS: Mutant[] = [
  {
    name: '< changed to <= in a negated count',
    file: 'libs/accpl/src/meaning/judge.ts',
    original: 'environment.sharedUses(scope) < constraint.limit',
    faulty: 'environment.sharedUses(scope) <= constraint.limit',
  },
  {
    name: '< changed to <= in a count by principal',
    file: 'libs/accpl/src/meaning/judge.ts',
    original: 'environment.usesBy(constraint.subjects, scope) < constraint.limit',
    faulty: 'environment.usesBy(constraint.subjects, scope) <= constraint.limit',
  },
  {
    name: '< changed to <= in until',
    file: 'libs/accpl/src/meaning/judge.ts',
    original: 'nowMs < millisecondsOf(constraint)',
    faulty: 'nowMs <= millisecondsOf(constraint)',
  },
  {
    name: 'one use too many',
    file: 'libs/accpl/src/meaning/evaluate.ts',
    original: 'usesAllowed(constraint, scope, situation) >= quantity',
    faulty: 'usesAllowed(constraint, scope, situation) >= Math.max(1, quantity - 1)',
  },
  {
    name: "a policy's count judged in the set's scope",
    file: 'libs/accpl/src/meaning/judge.ts',
    original: 'constraint.limit - environment.sharedUses(scope)',
    faulty: 'constraint.limit - environment.sharedUses(null)',
  },
  {
    name: 'a missing attribute passes a negation',
    file: 'libs/accpl/src/meaning/judge.ts',
    original: 'truthOf(constraint.constraint, scope, situation) === false',
    faulty: 'truthOf(constraint.constraint, scope, situation) !== true',
  },
  {
    name: 'a grant charges the last permitting policy',
    file: 'libs/licensing/src/decide.ts',
    original: 'permitting ??= ',
    faulty: 'permitting = ',
  },
  {
    name: 'a second refund gives the uses back again',
    file: 'libs/licensing/src/evolve.ts',
    original: 'refunded: true',
    faulty: 'refunded: false',
  },
  {
    name: "a long list's running total misses a use",
    file: 'libs/licensing/src/agreement-facts.ts',
    original: 'set(group, uses + quantity)',
    faulty: 'set(group, uses)',
  },
  {
    name: 'a refund of every use leaves the clock running',
    file: 'libs/licensing/src/agreement-facts.ts',
    original: 'policy.uses > 0 ?',
    faulty: 'policy.uses >= 0 ?',
  },
];
