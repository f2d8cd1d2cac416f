// The service's answers, as its OpenAPI document describes them.
import type { Agreement } from '#accpl';
import type { Schemas } from '#client';

export type { Schemas };
export type Caller = Schemas['Key'];
export type Role = Caller['role'];
export type ApiKey = Schemas['ListedKey'];
export type Decision = Schemas['Decision'] | Schemas['Check'];
export type ReplayedDecision = Schemas['ReplayedDecision'];
export type LedgerEvent = Schemas['Event'];
export type Finding = Schemas['Finding'];
export type Stats = Schemas['Stats'];
export type Cursor = string;

export type StoredAgreement = Agreement & Omit<Schemas['Agreement'], Exclude<keyof Agreement, 'id'>>;

export type ExplainedConstraint = NonNullable<
  ReplayedDecision['replay']
>['explanation'][number]['policies'][number]['constraints'][number];

export type Job<Result> = Omit<Schemas['Audit'], 'result'> & { result: Result | null };
export type ResultOf<Kind extends 'Audit' | 'Rebuild' | 'Simulation'> = NonNullable<Schemas[Kind]['result']>;

/** An audit's result has `ok`, and a rebuild's has `differences`. */
export type ReplayResult = { events: number } & Partial<ResultOf<'Audit'> & ResultOf<'Rebuild'>>;
