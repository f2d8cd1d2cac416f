import { isUtf8 } from 'node:buffer';
import { InputError } from '#accpl';

const MAX_LINE_MIB = 64;
const NEWLINE = 0x0a;

/**
 * An export's lines, a chunk at a time. What an editor or a shell changes in saving is undone: a byte-order mark,
 * UTF-16, other line ends. None of these can be part of an event's line, so undoing them hides nothing.
 */
export async function* exportLines(chunks: AsyncIterable<Uint8Array>, linesRead = 0): AsyncGenerator<string[]> {
  const split = (bytes: Buffer): string[] => {
    if (!isUtf8(bytes)) {
      const index = splitLines(bytes.toString('latin1')).findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
      throw badLine(
        linesRead + index + 1,
        'is not UTF-8: the file is damaged, compressed or saved in another encoding',
      );
    }
    const text = bytes.toString();
    const lines = splitLines(linesRead === 0 ? text.replace(/^\uFEFF/, '') : text);
    if (lines.at(-1) === '') lines.pop();
    linesRead += lines.length;
    return lines;
  };

  let unfinished: Uint8Array[] = [];
  let unfinishedBytes = 0;
  for await (const chunk of asUtf8(chunks)) {
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    if (end > 0) {
      yield split(Buffer.concat([...unfinished, chunk.subarray(0, end)]));
      [unfinished, unfinishedBytes] = [[], 0];
    }
    unfinished.push(chunk.subarray(end));
    unfinishedBytes += chunk.length - end;
    if (unfinishedBytes > MAX_LINE_MIB * 2 ** 20)
      throw badLine(linesRead + 1, `has no line feed in ${MAX_LINE_MIB} MiB`);
  }
  yield split(Buffer.concat(unfinished));
}

function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(/\r\n|\r|\n/) : text.split('\n');
}

async function* asUtf8(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let decoder: InstanceType<typeof TextDecoder> | null | undefined;
  for await (const chunk of chunks) {
    if (decoder === undefined) {
      const encoding = utf16Of(chunk);
      decoder = encoding ? new TextDecoder(encoding) : null;
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (decoder) yield Buffer.from(decoder.decode());
}

/** By its byte-order mark, or by the zero byte beside the first character. */
function utf16Of([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}

function badLine(line: number, fault: string): InputError {
  return new InputError('malformed_export', `line ${line} ${fault}`, { line });
}
