// The parts of the service's answers that the console reads.
import type { Agreement, Answer, Request } from '#accpl';

export type Role = 'admin' | 'platform' | 'auditor';
export type Cursor = string | number;

export interface PageOf<Item> {
  items: Item[];
  next: Cursor | null;
}

export interface Caller {
  id: string;
  name: string;
  role: Role;
  client: string;
  assetPrefix?: string | null;
  facts?: boolean;
}

export interface ApiKey extends Caller {
  createdAt: string;
  revokedAt?: string | null;
}

export interface StoredAgreement extends Agreement {
  id: string;
  version: number;
  status: 'active' | 'revoked';
  text: string;
  position: number;
}

export interface Decision {
  granted: boolean;
  answer: Answer;
  reason: string;
  position?: number | null;
  time: string;
  request: Request;
  charged: { agreement: string; version: number; policy: string; remaining: number | null } | null;
  results: { agreement: string; version: number; policy: string; answer: Answer; why?: string }[];
  license?: { id: string; token?: string; expiresAt?: string } | null;
}

export interface RecordedDecision extends Decision {
  position: number;
}

export interface ExplainedConstraint {
  scope: 'set' | 'policy';
  text: string;
  holds: boolean;
  detail: string;
}

export interface ReplayedDecision extends RecordedDecision {
  replay: {
    matches: boolean;
    explanation: { agreement: string; policies: { policy: string; constraints: ExplainedConstraint[] }[] }[];
  };
}

export interface LedgerEvent {
  position: number;
  time: string;
  type: string;
  actor: unknown;
  data: unknown;
}

export interface Job<Result> {
  id: string;
  status: 'queued' | 'running' | 'completed' | 'failed';
  /** Percent. */
  progress: number;
  result: Result | null;
  error: string | null;
  scheduled: boolean;
  createdAt: string;
  finishedAt: string | null;
}

export interface Finding {
  type: string;
  position: number | null;
  detail: string;
}

/** An audit's result has `ok`, and a rebuild's has `differences`. */
export interface ReplayResult {
  events: number;
  ok?: boolean;
  decisions?: number;
  resumedAfter?: number;
  findings?: Finding[];
  omittedFindings?: number;
  differences?: {
    table: string;
    unreadable: boolean;
    missing: number;
    extra: number;
    changed: number;
    examples: Finding[];
  }[];
}

export interface Stats {
  buckets: { time: string; granted: number; refused: number }[];
  reasons: { reason: string; count: number }[];
  assets: { asset: string; count: number }[];
}
