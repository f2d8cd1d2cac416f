import { type Place, reveal } from '../input-error.js';

/** Characters shown on each side of the place. */
const REACH = 50;
const ZERO_WIDTH = /[\p{M}\p{Cf}]/u;
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/u;

/** An error's line of the text, and under it a caret, safe for a terminal. Empty for an error with no line. */
export function excerptOf(text: string, { line, column }: Place): string[] {
  if (line === undefined || column === undefined) return [];
  const source = text.replace(/^\ufeff/, '').split(/\r\n|\r|\n/, line)[line - 1];
  if (source === undefined) return [];

  let [before, after, at] = ['', '', 0];
  for (const char of source) {
    const distance = ++at - column;
    if (Math.abs(distance) <= REACH + 1) {
      const shown = Math.abs(distance) > REACH ? '…' : reveal(char.replace('\t', ' '));
      if (distance < 0) before += shown;
      else after += shown;
    }
    if (distance > REACH) break;
  }
  return [`${line} | ${before}${after}`, `${' '.repeat(String(line).length)} | ${' '.repeat(widthOf(before))}^`];
}

function widthOf(text: string): number {
  let width = 0;
  for (const char of text) if (!ZERO_WIDTH.test(char)) width += DOUBLE_WIDTH.test(char) ? 2 : 1;
  return width;
}
