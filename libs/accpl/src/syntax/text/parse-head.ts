import type { Agreement, Membership } from '../../agreement.js';
import { type InputError, show } from '../../input-error.js';
import { LIMITS } from '../../values/limits.js';
import { normalizeName } from '../../values/names.js';
import { ONLY_GUARDS } from '../well-formed.js';
import { usageOf } from './hints.js';
import type { TokenStream } from './token-stream.js';
import { isMisspelling, RESERVED, type Token } from './tokens.js';

type Audience = Pick<Agreement, 'subjects' | 'groups' | 'anyone'>;
type Target = Pick<Agreement, 'asset' | 'collection' | 'anyAsset'>;

/** Reads from `agreement` or `guard` to `with`: the id, whom the agreement covers, and what. */
export function head(tokens: TokenStream): Pick<Agreement, 'id' | 'guard'> & Audience & Target {
  const guard = tokens.take('guard');
  if (isMisspelling(tokens.current.value, 'guard') && !guard) throw misspelt(tokens, tokens.current, 'guard');
  if (!guard) tokens.expect('agreement', '"agreement" or "guard"');
  const idToken = tokens.current;
  const id = tokens.is('for') ? undefined : tokens.name('an agreement id');
  const forFollows = tokens.is('for') || isMisspelling(tokens.current.value, 'for');
  if (!forFollows && isMisspelling(idToken.value, 'for')) throw misspelt(tokens, idToken, 'for');
  tokens.expect('for');
  const audience = audienceOf(tokens);
  const hint = audience.anyone
    ? '* stands alone'
    : 'several subjects go in braces, and a name with spaces needs double quotes';
  tokens.expect('about', '"about"', () => hint);
  const target = targetOf(tokens, guard);
  tokens.expect('with');
  return { ...(id !== undefined && { id }), ...(guard && { guard }), ...audience, ...target };
}

function audienceOf(tokens: TokenStream): Audience {
  if (tokens.take('*')) return { subjects: [], anyone: true };
  const [subjects, groups] = [new Set<string>(), new Set<string>()];
  const add = (): void => {
    const group = bracketedName(tokens, 'group', 'a subject');
    if (group === undefined) subjects.add(tokens.name('a subject'));
    else groups.add(group);
  };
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

function targetOf(tokens: TokenStream, guard: boolean): Target {
  if (tokens.is('*') && !guard) throw tokens.errorAt(tokens.current, ONLY_GUARDS, 'invalid_field');
  if (tokens.take('*')) return { asset: '*', anyAsset: true };
  const collection = bracketedName(tokens, 'collection', 'an asset');
  return collection === undefined ? { asset: assetName(tokens) } : { asset: collection, collection: true };
}

/** Reads what stands between the brackets of `in`. */
export function membership(tokens: TokenStream): Membership {
  const keyword = tokens.bracketKeyword();
  if (keyword !== 'group' && keyword !== 'collection')
    throw tokens.unexpected('group[…] or collection[…]', `it is written as in ${usageOf('in')}`);
  const name = nameInBrackets(tokens, keyword);
  if (keyword === 'collection')
    return { type: 'in', collection: name, ...(tokens.take('per') && { per: tokens.name('one attribute') }) };
  if (tokens.is('per')) throw tokens.unexpected('"]"', 'only a collection takes "per"');
  return { type: 'in', group: name };
}

/** The name in `group[…]` or `collection[…]`, or undefined where no bracket follows the current word. */
function bracketedName(tokens: TokenStream, keyword: 'group' | 'collection', plain: string): string | undefined {
  const written = tokens.bracketKeyword();
  const isOtherBracket =
    tokens.is(keyword) && ['(', '{', '<'].some((open) => tokens.is(open, tokens.tokenAt(tokens.current.to)));
  if (written === undefined && !isOtherBracket) return undefined;
  if (written !== keyword)
    throw tokens.unexpected(`${plain} or ${keyword}[…]`, `a ${keyword} is written as in ${usageOf(keyword)}`);
  return nameInBrackets(tokens, keyword);
}

function nameInBrackets(tokens: TokenStream, keyword: 'group' | 'collection'): string {
  tokens.advance();
  tokens.advance();
  const name = tokens.name(`a ${keyword}`);
  tokens.expect(']', '"]"', () => `${keyword}[…] takes one name`);
  return name;
}

/** A quoted name, or the words up to `with`. */
function assetName(tokens: TokenStream): string {
  const first = tokens.current;
  if (first.kind !== 'word') return tokens.name('an asset');
  const words = [tokens.name('an asset')];
  let nearWith: Token | undefined;
  while (
    tokens.current.kind === 'word' &&
    !RESERVED.has(tokens.current.value.toLowerCase()) &&
    words.length <= LIMITS.nameBytes
  ) {
    if (isMisspelling(tokens.current.value, 'with')) nearWith = tokens.current;
    words.push(tokens.advance().value);
  }
  if (withFollows(tokens)) {
    // As in `about Gone with the Wind with …`, where the error would otherwise point at "Wind".
    const cause = 'found "with" inside the asset\'s name; it is a reserved word, so the name needs double quotes';
    if (tokens.is('with')) throw tokens.errorAt(tokens.current, cause);
    tokens.refuseReserved('"with"');
  } else if (!tokens.is('with') && tokens.current.kind !== 'invalid' && words.length <= LIMITS.nameBytes) {
    if (nearWith) throw misspelt(tokens, nearWith, 'with');
    throw tokens.unexpected('"with"', 'the asset is followed by a prerequisite and an arrow, as in with true ->');
  }
  return tokens.placed(first, () => normalizeName(words.join(' '), 'an asset'));
}

/** Whether the current token is a word, and `with` is among the words that come straight after it. */
function withFollows(tokens: TokenStream): boolean {
  let token = tokens.current;
  for (let words = 0; token.kind === 'word' && words < LIMITS.nameBytes; words++) {
    token = tokens.tokenAt(token.to);
    if (tokens.is('with', token)) return true;
  }
  return false;
}

function misspelt(tokens: TokenStream, token: Token, keyword: string): InputError {
  return tokens.errorAt(token, `found ${show(token.value)}, expected "${keyword}"; did you mean "${keyword}"?`);
}
