export type Quoted =
  | { readonly value: string; readonly end: number }
  | { readonly problem: string; readonly at: number; readonly end: number };

const ESCAPES = new Map(
  Object.entries({ '"': '"', '\\': '\\', '/': '/', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }),
);

/** Straight quotes, and the curly ones that word processors put in their place. */
export function isQuote(char: string): boolean {
  return char === '"' || char === '“' || char === '”' || char === '„';
}

/** Reads the string whose opening quote is at `start`, with JSON's escapes. `literal` maps the unescaped stretches. */
export function readQuoted(text: string, start: number, literal = (stretch: string): string => stretch): Quoted {
  const curly = text[start] !== '"';
  let value = '';
  let from = start + 1;
  let index = from;
  for (; index < text.length; index++) {
    const char = text.charAt(index);
    if (char === '"' || (curly && isQuote(char))) {
      return { value: value + literal(text.slice(from, index)), end: index + 1 };
    }
    if (char === '\n' || char === '\r') break;
    if (char < ' ') return { problem: 'found a control character inside quotes', at: index, end: index + 1 };
    if (char !== '\\') continue;

    const hex = /^u[\da-fA-F]{4}/.exec(text.slice(index + 1, index + 6))?.[0];
    const escaped = hex ? String.fromCharCode(parseInt(hex.slice(1), 16)) : ESCAPES.get(text.charAt(index + 1));
    if (escaped === undefined) {
      return { problem: 'found an unknown escape; a backslash is written \\\\', at: index, end: index + 1 };
    }
    value += literal(text.slice(from, index)) + escaped;
    index += hex?.length ?? 1;
    from = index + 1;
  }
  return { problem: 'found a quote that is not closed on its line', at: start, end: index };
}
