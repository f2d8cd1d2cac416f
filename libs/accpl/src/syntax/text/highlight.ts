import { readToken, RESERVED, type Span, type Token } from './tokens.js';

export interface HighlightToken extends Span {
  readonly kind:
    'keyword' | 'constraint' | 'name' | 'number' | 'string' | 'arrow' | 'punctuation' | 'comment' | 'invalid';
}

/** Keywords only inside the brackets of a meter, a lease, `holds` or `in`. */
const CLAUSES = new Set(['per', 'every', 'anchor', 'max', 'forever', 'offline']);
const HAS_CLAUSES = new Set(['quota', 'distinct', 'atonce', 'lease', 'holds', 'in']);

/** Splits any text, finished or not, into tokens for an editor to color. */
export function tokenize(text: string): HighlightToken[] {
  const tokens: HighlightToken[] = [];
  /** The word before each bracket that is open. */
  const open: string[] = [];
  let previous = '.';
  for (let token = readToken(text, 0); token.kind !== 'end';) {
    const next = readToken(text, token.to);
    const word = token.kind === 'word' ? token.value.toLowerCase() : '';
    const symbol = token.kind === 'symbol' ? token.value : '';
    const isKeyword = word === 'guard' ? previous === '.' : CLAUSES.has(word) && HAS_CLAUSES.has(open.at(-1) ?? '');
    const kind = isKeyword ? 'keyword' : kindOf(token, next);
    if (symbol === '[') open.push(previous);
    else if (symbol === ']') open.pop();
    if (kind !== 'comment') previous = word || symbol;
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
