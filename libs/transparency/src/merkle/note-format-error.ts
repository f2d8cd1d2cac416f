/** A checkpoint or a verifier key that cannot be read. */
export class NoteFormatError extends Error {
  override readonly name = 'NoteFormatError';

  constructor(
    cause: string,
    readonly line: number,
  ) {
    super(`line ${line}: ${cause}`);
  }
}

/** A text's lines, less what editors add: a byte-order mark, other line ends, and blanks at a line's ends. */
export function cleanLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/).map((line) => line.trim());
}
