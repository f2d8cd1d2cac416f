import { fieldError } from '#accpl';
import type { EventData } from '../events/events.js';
import { msOf } from '../events/times.js';
import type { IssuedStatement } from '../state/records.js';
import { issuedStatement, statementTerms } from '../state/statements.js';
import { requireRole } from './rights.js';
import type { Decided, Rule } from './turn.js';

/** The figures take a pass over the period, so they are worked out beforehand, and an audit does that again. */
export function issueStatement(data: EventData['StatementIssued']): Rule<Decided<'StatementIssued', IssuedStatement>> {
  const terms = statementTerms(data);
  return {
    needs: (state) => issuedStatement(state, terms),
    authorize: (_turn, by) => requireRole(by),
    decide({ state, nowMs }) {
      if (msOf(data.to) > nowMs) throw fieldError('to', 'must be past, since a statement is final');
      const earlier = issuedStatement(state, terms);
      return earlier ? { unchanged: earlier } : { type: 'StatementIssued', data };
    },
  };
}
