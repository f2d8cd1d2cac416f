import { decodeText, InputError, show } from '#accpl';

/** A byte-order mark outranks the transport's charset, which outranks an XML declaration (RFC 7303). */
export function decodeDocument(bytes: Uint8Array, charset?: string): string {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const hasMark = /^(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)/.test(head);
  const declared = charset ?? /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']/.exec(head)?.[1];
  if (hasMark || declared === undefined || /^utf-?(8|16)/i.test(declared)) return decodeText(bytes);
  try {
    // Streaming avoids a shortcut in some Node releases that reads windows-1252 as Latin-1.
    const decoder = new TextDecoder(declared, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const cause = `the document cannot be read in its declared encoding ${show(declared)}; save it as UTF-8`;
    throw new InputError('invalid_encoding', cause);
  }
}
