import type { Agreement, Answer, Fact, Request } from '#accpl';

/** One agreement, given facts, and one request. */
export interface Evaluation {
  kind: 'evaluation';
  agreement: Agreement;
  facts: Fact[];
  request: Request;
  time: string;
}

/** A refund or a reversal names the `receipt` of an earlier step. */
export type Step =
  | { do: 'issue' | 'amend'; id: string; agreement: Agreement }
  | { do: 'revoke'; id: string }
  | { do: 'ask'; receipt: number; request: Request & { agreement?: string }; time: string }
  | { do: 'refund' | 'reverse'; receipt: number }
  | { do: 'pay'; id: string; receipt: number; subject: string; amount: string; currency: string }
  | { do: 'attribute'; id: string; subject: string; to: string };

/** Commands, given in order to an empty ledger. */
export interface Sequence {
  kind: 'sequence';
  steps: Step[];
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

export interface SequenceOutcome {
  decisions: {
    granted: boolean;
    answer: Answer;
    reason: string;
    charged: { agreement: string; policy: string; remaining: number | null } | null;
    results: { agreement: string; policy: string; answer: Answer }[];
  }[];
  usage: Usage[];
}

export type Outcome = EvaluationOutcome | SequenceOutcome;

export function sortUsage(usage: Usage[]) {
  const key = ({ agreement, policy, subject }: Usage) => `${agreement}\n${policy}\n${subject}`;
  return usage.sort((a, b) => (key(a) < key(b) ? -1 : 1));
}
