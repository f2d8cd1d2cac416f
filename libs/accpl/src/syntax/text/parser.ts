import type { Agreement, Policy, Prerequisite } from '../../agreement.js';
import { show } from '../../input-error.js';
import { LIMITS } from '../../values/limits.js';
import { normalizeAction, normalizeName } from '../../values/names.js';
import { flawOf } from '../well-formed.js';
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
  tokens.expect('agreement');
  const id = tokens.is('for') ? undefined : tokens.name('an agreement id');
  tokens.expect('for');
  const audience = audienceOf(tokens);
  if (!tokens.take('about')) {
    throw tokens.unexpected('"about"', 'several subjects go in braces, and a name with spaces needs double quotes');
  }
  const target = targetOf(tokens);
  tokens.expect('with');
  const setPrerequisite = prerequisite(tokens);
  const arrow = tokens.current;
  const exclusive = tokens.take('|->');
  if (!exclusive) tokens.expect('->', '"->" or "|->"');
  const policySpans = new Map<string, Span>();
  const policies = policyList(tokens, policySpans);
  tokens.expect('.', '"." to end the agreement');
  const read = {
    ...(id !== undefined && { id }),
    ...audience,
    ...target,
    exclusive,
    prerequisite: setPrerequisite,
    policies,
  };
  const flaw = flawOf(read);
  if (flaw)
    throw tokens.errorAt((flaw.constraint && tokens.starts.get(flaw.constraint)) ?? arrow, flaw.cause, 'invalid_field');
  tokens.starts.clear();
  return { agreement: read, span: { from, to: tokens.takenTo }, policySpans };
}

function audienceOf(tokens: TokenStream): Pick<Agreement, 'subjects' | 'groups' | 'anyone'> {
  if (tokens.take('*')) return { subjects: [], anyone: true };
  const [subjects, groups] = [new Set<string>(), new Set<string>()];
  const add = (): unknown =>
    tokens.bracketKeyword() === 'group'
      ? groups.add(bracketedName(tokens, 'a group'))
      : subjects.add(tokens.name('a subject'));
  if (tokens.take('{')) {
    tokens.list('}', { what: 'the list', limit: LIMITS.subjects, unit: 'subjects' }, add);
  } else {
    let listed = 0;
    do {
      if (listed++ === LIMITS.subjects) throw tokens.overLimit('the list', LIMITS.subjects, 'subjects');
      add();
    } while (tokens.take('and'));
  }
  return { subjects: [...subjects], ...(groups.size > 0 && { groups: [...groups] }) };
}

function bracketedName(tokens: TokenStream, what: string): string {
  tokens.advance();
  tokens.advance();
  const name = tokens.name(what);
  tokens.expect(']');
  return name;
}

function targetOf(tokens: TokenStream): Pick<Agreement, 'asset' | 'collection'> {
  if (tokens.bracketKeyword() !== 'collection') return { asset: assetName(tokens) };
  return { asset: bracketedName(tokens, 'a collection'), collection: true };
}

function assetName(tokens: TokenStream): string {
  const first = tokens.current;
  if (first.kind !== 'word') return tokens.name('an asset');
  const words = [tokens.name('an asset')];
  while (tokens.current.kind === 'word' && !tokens.is('with') && words.length <= LIMITS.nameBytes) {
    tokens.refuseReserved('"with"');
    words.push(tokens.advance().value);
  }
  if (tokens.is('with') && anotherWithFollows(tokens)) {
    throw tokens.errorAt(
      tokens.current,
      'found "with" inside the asset\'s name; it is a reserved word, so the name needs double quotes',
    );
  }
  return tokens.placed(first, () => normalizeName(words.join(' '), 'an asset'));
}

/** Spots `about Gone with the Wind with …`, where the error would otherwise point at "Wind". */
function anotherWithFollows(tokens: TokenStream): boolean {
  let token = tokens.tokenAt(tokens.current.to);
  for (let words = 0; token.kind === 'word' && words < LIMITS.nameBytes; words++) {
    if (tokens.is('with', token)) return true;
    token = tokens.tokenAt(token.to);
  }
  return false;
}

function policyList(tokens: TokenStream, spans: Map<string, Span>): Policy[] {
  if (!opensPolicies(tokens)) return [policy(tokens, spans)];
  tokens.advance();
  tokens.advance();
  return tokens.list(']', { what: 'the agreement', limit: LIMITS.policies, unit: 'policies' }, () =>
    policy(tokens, spans),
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
  tokens.expect('=>_', '"=>_" and a policy id, as in =>_id1');
  const braced = tokens.take('{');
  const idToken = tokens.current;
  const id = tokens.name('a policy id');
  if (spans.has(id)) throw tokens.errorAt(idToken, `the policy id ${show(id)} is used twice`, 'duplicate_policy');
  if (braced) tokens.expect('}');
  const action = tokens.name('an action', normalizeAction);
  spans.set(id, { from, to: tokens.takenTo });
  return { id, action, prerequisite: constraints };
}
