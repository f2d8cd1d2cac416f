import type { LedgerEvent, Statement } from '../events/events.js';
import { msOf } from '../events/times.js';
import { keyOf } from './kind.js';
import type { LedgerState } from './ledger-state.js';
import { statements, type IssuedStatement } from './records.js';

/** What makes two statements the same one. */
export type StatementTerms = Pick<Statement, 'from' | 'to' | 'by' | 'assetPrefix' | 'action'> & {
  readonly withTotal?: boolean;
};

export function statementTerms({ from, to, by, assetPrefix, action, total }: Statement): StatementTerms {
  return { from, to, by, assetPrefix, ...(action !== undefined && { action }), withTotal: total !== undefined };
}

export function issuedStatement(state: LedgerState, terms: StatementTerms): IssuedStatement | undefined {
  const { from, to, by, assetPrefix, action, withTotal = false } = terms;
  const isSame = (other: StatementTerms): boolean =>
    other.from === from && other.by.join() === by.join() && other.action === action && other.withTotal === withTotal;
  const rows = state.rows(statements, keyOf(assetPrefix, String(msOf(to))));
  return rows.find(({ statement }) => isSame(statementTerms(statement)))?.statement;
}

export function statementOf({ position, time, data }: LedgerEvent<'StatementIssued'>): IssuedStatement {
  const { idempotency, nonce, ...statement } = data;
  return { ...statement, position, time };
}

export function noteStatement(state: LedgerState, event: LedgerEvent<'StatementIssued'>): void {
  const { assetPrefix, to } = event.data;
  state.put(statements, { assetPrefix, toMs: msOf(to), position: event.position, statement: statementOf(event) });
}
