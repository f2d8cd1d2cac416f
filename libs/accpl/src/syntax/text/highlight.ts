import { readToken, RESERVED, type Span, type Token } from './tokens.js';

export interface HighlightToken extends Span {
  readonly kind:
    'keyword' | 'constraint' | 'name' | 'number' | 'string' | 'arrow' | 'punctuation' | 'comment' | 'invalid';
}

/** Splits any text, finished or not, into tokens for an editor to color. */
export function tokenize(text: string): HighlightToken[] {
  const tokens: HighlightToken[] = [];
  for (let token = readToken(text, 0); token.kind !== 'end';) {
    const next = readToken(text, token.to);
    tokens.push({ kind: kindOf(token, next), from: token.from, to: token.to });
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
      return /[-=]>/.test(value) ? 'arrow' : 'punctuation';
    case 'quoted':
      return 'string';
    case 'comment':
      return 'comment';
    default:
      return 'invalid';
  }
}
