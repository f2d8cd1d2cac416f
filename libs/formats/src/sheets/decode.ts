import { decodeText, InputError, show } from '#accpl';
import { Question } from './answers.js';

export interface Decoded {
  readonly text: string;
  /** It was not UTF-8, and Windows-1252 is a guess. */
  readonly isGuessed: boolean;
}

const NOT_TEXT: readonly (readonly [start: string, kind: string])[] = [
  ['PK\x03\x04', 'an Excel workbook (.xlsx), or another zipped file'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook (.xls, or an .xlsx with a password)'],
  ['\x1f\x8b', 'a compressed file (.gz)'],
  ['%PDF-', 'a PDF'],
  ['{\\rtf', 'rich text (.rtf)'],
];
/** Western words have their accents one or two at a time, and Windows-1252 has no control characters among them. */
const NOT_WESTERN = /[^\0-\x7f\s]{4}|[\x80-\x9f]/;
const READ_AS_UTF8 = /[^\0-\x7f\ufffd]/;

/** Excel's plain "CSV" is in the computer's code page, which the file does not name. */
export function decodeSheet(bytes: Uint8Array, encoding?: string): Decoded {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const [, kind] = NOT_TEXT.find(([start]) => head.startsWith(start)) ?? [];
  if (kind) throw new InputError('not_text', `this is ${kind}: save the sheet as "CSV UTF-8", and give that file`);
  const hasMark = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(head);
  if (encoding !== undefined && !hasMark) return { text: decodeAs(bytes, encoding), isGuessed: false };
  try {
    return { text: decodeText(bytes), isGuessed: false };
  } catch (error) {
    if (hasMark || head.includes('\0')) throw error;
    const text = decodeAs(bytes, 'windows-1252');
    const isPartlyUtf8 = READ_AS_UTF8.test(new TextDecoder().decode(bytes));
    if (!isPartlyUtf8 && !NOT_WESTERN.test(text)) return { text, isGuessed: true };
    const doubt = 'this is not UTF-8, and the file does not look like Windows-1252';
    throw new Question('encoding', doubt, (error as InputError).line);
  }
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    // Streaming avoids a shortcut in some Node releases that reads windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    const cause = error instanceof RangeError ? 'no encoding is called' : 'the file is not in the encoding';
    throw new Question('encoding', `${cause} ${show(encoding)}`);
  }
}
