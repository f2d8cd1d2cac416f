import { readToken, RESERVED, type Span, type Token } from './tokens.js';

export interface HighlightToken extends Span {
  readonly kind:
    'keyword' | 'constraint' | 'name' | 'number' | 'string' | 'arrow' | 'punctuation' | 'comment' | 'invalid';
}

/** Keywords only inside the brackets of a meter or a lease. */
const CLAUSES = new Set(['per', 'every', 'anchor', 'max', 'forever']);
const HAS_CLAUSES = new Set(['quota', 'distinct', 'atonce', 'lease']);

/** Splits any text, finished or not, into tokens for an editor to color. */
export function tokenize(text: string): HighlightToken[] {
  const tokens: HighlightToken[] = [];
  let inClauses = false;
  for (let token = readToken(text, 0); token.kind !== 'end';) {
    const next = readToken(text, token.to);
    const word = token.kind === 'word' ? token.value.toLowerCase() : '';
    const kind = inClauses && CLAUSES.has(word) ? 'keyword' : kindOf(token, next);
    if (kind === 'constraint') inClauses = HAS_CLAUSES.has(word);
    else if (token.kind === 'symbol' && token.value === ']') inClauses = false;
    tokens.push({ kind, from: token.from, to: token.to });
    token = next;
  }
  return tokens;
}

function kindOf({ kind, value }: Token, next: Token): HighlightToken['kind'] {
  switch (kind) {
    case 'word':
      if (RESERVED.has(value.toLowerCase())) return 'keyword';
      if (next.kind === 'symbol' && next.value === '[') return 'constraint';
      return /^(?:[+-]?|PT?)\d/.test(value) ? 'number' : 'name';
    case 'symbol':
      if (value === '*') return 'keyword';
      return /[-=]>/.test(value) ? 'arrow' : 'punctuation';
    case 'quoted':
      return 'string';
    case 'comment':
      return 'comment';
    default:
      return 'invalid';
  }
}
