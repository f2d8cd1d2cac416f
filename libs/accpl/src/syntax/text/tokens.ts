import { show } from '../../input-error.js';
import { ALIAS_PATTERN, isAlias } from '../../values/aliases.js';
import { isQuote, readQuoted } from '../quoted.js';

/** Offsets into the source, in UTF-16 units; `to` is exclusive. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Token extends Span {
  readonly kind: 'word' | 'quoted' | 'symbol' | 'comment' | 'invalid' | 'end';
  /** A word as written, a string without its quotes, a symbol in ASCII, or what is wrong with an invalid token. */
  readonly value: string;
}

export const RESERVED: ReadonlySet<string> = new Set(['agreement', 'for', 'about', 'with', 'and', 'not', 'true']);

const SPACE = /\s*/y;
const COMMENT = /#.*/y;
const SYMBOL = /\|->|->|=>_?|⇒_?|[→↦⟨⟩<>[\]{}(),*]/y;
const WORD = /[\p{L}\p{M}\p{N}_\-.:/@+]{1,4096}/uy;
const ALIAS = new RegExp(String.raw`${ALIAS_PATTERN}(?!\w)`, 'y');
const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/g;
const ASCII_SYMBOLS = new Map(Object.entries({ '→': '->', '↦': '|->', '⇒': '=>', '⇒_': '=>_', '⟨': '<', '⟩': '>' }));

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

/** The first token at or after an offset. It never throws. */
export function readToken(text: string, offset: number): Token {
  const from = offset + matchAt(SPACE, text, offset).length;
  const token = (kind: Token['kind'], value: string, length: number): Token => ({
    kind,
    value,
    from,
    to: from + length,
  });
  if (from >= text.length) return token('end', '', 0);

  const symbol = matchAt(SYMBOL, text, from);
  if (symbol !== '') return token('symbol', ASCII_SYMBOLS.get(symbol) ?? symbol, symbol.length);

  const run = matchAt(WORD, text, from);
  if (run !== '') {
    let length = text.startsWith('->', from + run.length - 1) ? run.length - 1 : run.length;
    const stops = length;
    while (length > 0 && run[length - 1] === '.') length--;
    return length > 0 ? token('word', run.slice(0, length), length) : token('symbol', run.slice(0, stops), stops);
  }

  if (isQuote(text.charAt(from))) {
    // A no-break space in a typed name is an accident of the editor. One that is meant is written \u00a0.
    const quoted = readQuoted(text, from, (stretch) => stretch.replace(NO_BREAK_SPACE, ' '));
    return 'problem' in quoted
      ? { kind: 'invalid', value: quoted.problem, from: quoted.at, to: quoted.end }
      : token('quoted', quoted.value, quoted.end - from);
  }

  if (text[from] === '#') {
    if (from === 0 || from > offset) return token('comment', '', matchAt(COMMENT, text, from).length);
    return token('invalid', 'found "#", expected a space before a comment, or double quotes around the name', 1);
  }
  const alias = matchAt(ALIAS, text, from);
  if (alias !== '') return token('word', alias, alias.length);
  const char = String.fromCodePoint(text.codePointAt(from) ?? 0);
  return token(
    'invalid',
    `found ${show(char)}, expected a word or symbol; a name with it needs double quotes`,
    char.length,
  );
}

/** Whether a name can be written without quotes. */
export function isBareName(name: string): boolean {
  if (name.startsWith('~')) return isAlias(name);
  return matchAt(WORD, name, 0) === name && !name.endsWith('.') && !RESERVED.has(name.toLowerCase());
}

/** Whether one slip of the hand, a letter added, dropped, changed or swapped, turns the keyword into this word. */
export function isMisspelling(written: string, keyword: string): boolean {
  const [a, b] = [written.toLowerCase(), keyword.toLowerCase()];
  if (a === b) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const restAgrees = (skipA: number, skipB: number): boolean => a.slice(same + skipA) === b.slice(same + skipB);
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same] && restAgrees(2, 2);
  return isSwap || restAgrees(1, 1) || restAgrees(1, 0) || restAgrees(0, 1);
}
