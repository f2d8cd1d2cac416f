import type { Agreement, Answer, Fact, Request } from '#accpl';

/** One agreement, given facts, and one request. */
export interface Evaluation {
  kind: 'evaluation';
  agreement: Agreement;
  facts: Fact[];
  request: Request;
  time: string;
}

export interface Leave {
  member: string;
  source?: string;
  version?: number;
}

export interface Join extends Leave {
  from?: string;
  until?: string;
  ifLater?: boolean;
}

export type Asked = Request & { agreement?: string; replaces?: number };

/** A step names an earlier one by its `receipt`, as does a request's `replaces`. */
export type Step =
  | { do: 'wait'; until: string }
  | { do: 'issue' | 'amend'; id: string; agreement: Agreement }
  | { do: 'revoke'; id: string }
  | { do: 'members'; of: 'group' | 'collection'; name: string; add: Join[]; remove: Leave[] }
  | { do: 'evict'; agreement: string; subject: string; key: string; value: string }
  | { do: 'ask'; receipt: number; request: Asked }
  | { do: 'renew' | 'release' | 'refund' | 'reverse'; receipt: number }
  | { do: 'pay'; id: string; receipt: number; subject: string; amount: string; currency: string }
  | { do: 'attribute'; id: string; subject: string; to: string }
  | { do: 'carry'; id: string; subject: string; policy: string; count: number; firstUsedAt?: string; replace: boolean };

/** Commands, given in order to an empty ledger. */
export interface Sequence {
  kind: 'sequence';
  steps: Step[];
  /** An amendment brings a new `holds … per`, which the service applies only to the leases that it lists. */
  narrowsHolds?: boolean;
}

export type Case = Evaluation | Sequence;

export interface EvaluationOutcome {
  answer: Answer;
  results: { policy: string; answer: Answer; usedUp: boolean; remaining: number | null }[];
}

export interface Usage {
  agreement: string;
  policy: string;
  subject: string;
  count: number;
}

/** In milliseconds. */
export type End = number | 'never';

export interface DecisionOutcome {
  granted: boolean;
  answer: Answer;
  reason: string;
  /** The one that refused. */
  guard: string | null;
  charged: {
    agreement: string;
    policy: string;
    remaining: number | null;
    /** When time alone ends the permission. No token outlasts it. */
    ends: End;
    leaseEnds: End | null;
    replaced: number | null;
  } | null;
  results: { agreement: string; policy: string; answer: Answer }[];
  guards: DecisionOutcome['results'];
  limits: { agreement: string; policy: string | null; limit: number; used: number; resets: End }[];
}

export interface SequenceOutcome {
  decisions: DecisionOutcome[];
  /** To renew what never was a lease counts as `lease_ended`. */
  renewals: { reason: string; guard: string | null; ends: End | null; leaseEnds: End | null }[];
  /** Their receipts, after the last step. */
  openLeases: number[];
  usage: Usage[];
  /** A line for each term of each membership, sorted. */
  terms: string[];
}

export type Outcome = EvaluationOutcome | SequenceOutcome;

export function sortUsage(usage: Usage[]) {
  const key = ({ agreement, policy, subject }: Usage) => `${agreement}\n${policy}\n${subject}`;
  return usage.sort((a, b) => (key(a) < key(b) ? -1 : 1));
}
