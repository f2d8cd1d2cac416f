import type { Agreement, Policy, Prerequisite } from '../../agreement.js';
import { show } from '../../input-error.js';
import { LIMITS } from '../../values/limits.js';
import { normalizeAction } from '../../values/names.js';
import { flawOf } from '../well-formed.js';
import { joiningHint } from './hints.js';
import { head } from './parse-head.js';
import { prerequisite } from './parse-prerequisite.js';
import { TokenStream } from './token-stream.js';
import type { Span } from './tokens.js';

/** An agreement and where it stands in the text. */
export interface SourceAgreement {
  readonly agreement: Agreement;
  readonly span: Span;
  /** By policy id. */
  readonly policySpans: ReadonlyMap<string, Span>;
}

export function parseSource(text: string): SourceAgreement[] {
  const tokens = new TokenStream(text);
  const agreements: SourceAgreement[] = [];
  while (tokens.current.kind !== 'end') agreements.push(agreement(tokens));
  return agreements;
}

export function parseAgreements(text: string): Agreement[] {
  return parseSource(text).map((source) => source.agreement);
}

/** Parses a text that holds exactly one agreement. */
export function parseAgreement(text: string): Agreement {
  const tokens = new TokenStream(text);
  const source = agreement(tokens);
  if (tokens.current.kind !== 'end') throw tokens.unexpected('the end of the text', 'only one agreement is taken here');
  return source.agreement;
}

/** Parses a prerequisite that stands alone, such as `and[atLeast[resolution, 2160], oneOf[territory, CA]]`. */
export function parsePrerequisite(text: string): Prerequisite {
  const tokens = new TokenStream(text);
  const constraints = prerequisite(tokens);
  if (tokens.current.kind !== 'end') throw tokens.unexpected('the end of the text');
  return constraints;
}

function agreement(tokens: TokenStream): SourceAgreement {
  const { from } = tokens.current;
  const covered = head(tokens);
  const setPrerequisite = prerequisite(tokens);
  const arrow = tokens.current;
  const exclusive = tokens.take('|->');
  if (!exclusive)
    tokens.expect('->', '"->" or "|->"', () =>
      tokens.is('=>_')
        ? "the set's own prerequisite and arrow come first, as in with true ->"
        : joiningHint(tokens, 'constraints'),
    );
  const policySpans = new Map<string, Span>();
  const policies = policyList(tokens, policySpans);
  tokens.expect('.', '"." to end the agreement', () => joiningHint(tokens, 'policies'));
  const read = { ...covered, exclusive, prerequisite: setPrerequisite, policies };
  const flaw = flawOf(read);
  if (flaw)
    throw tokens.errorAt((flaw.constraint && tokens.starts.get(flaw.constraint)) ?? arrow, flaw.cause, 'invalid_field');
  tokens.starts.clear();
  return { agreement: read, span: { from, to: tokens.takenTo }, policySpans };
}

function policyList(tokens: TokenStream, spans: Map<string, Span>): Policy[] {
  if (!opensPolicies(tokens)) return [policy(tokens, spans)];
  tokens.advance();
  tokens.advance();
  return tokens.list(
    ']',
    { what: 'the agreement', limit: LIMITS.policies, unit: 'policies' },
    () => policy(tokens, spans),
    () => joiningHint(tokens, 'policies'),
  );
}

/** An `and[…]` holds policies where its first item has a `=>`, and constraints otherwise. */
function opensPolicies(tokens: TokenStream): boolean {
  if (tokens.bracketKeyword() !== 'and') return false;
  const { current, takenTo } = tokens;
  tokens.advance();
  tokens.advance();
  const nested = tokens.bracketKeyword() === 'and';
  if (!nested) prerequisite(tokens);
  const policies = nested || tokens.is('=>_') || tokens.is('=>');
  tokens.current = current;
  tokens.takenTo = takenTo;
  return policies;
}

function policy(tokens: TokenStream, spans: Map<string, Span>): Policy {
  const { from } = tokens.current;
  const constraints = prerequisite(tokens);
  tokens.expect('=>_', '"=>_" and a policy id, as in =>_id1', () => joiningHint(tokens, 'constraints'));
  const braced = tokens.take('{');
  const idToken = tokens.current;
  const id = tokens.name('a policy id');
  if (spans.has(id)) throw tokens.errorAt(idToken, `the policy id ${show(id)} is used twice`, 'duplicate_policy');
  if (braced) tokens.expect('}');
  const action = tokens.name('an action', normalizeAction);
  spans.set(id, { from, to: tokens.takenTo });
  return { id, action, prerequisite: constraints };
}
