import { errorAt, InputError } from '../input-error.js';

const utf8 = new TextDecoder('utf-8', { fatal: true });

function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0 && (second === 0 || second === 0xfe))) {
    throw new InputError('invalid_encoding', 'the text is UTF-32 or binary data: save it as UTF-8');
  }
  // With no byte-order mark, UTF-16 shows in the zero half of its first character, which is ASCII in every format read.
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. A legacy code page is refused, never guessed. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return (encoding === 'utf-8' ? utf8 : new TextDecoder(encoding, { fatal: true })).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const cause = `the text is not valid ${encoding.toUpperCase()}: save it as UTF-8`;
    throw errorAt(lossy, lossy.indexOf('\ufffd'), 'invalid_encoding', cause);
  }
}
