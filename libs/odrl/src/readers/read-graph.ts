import { decodeText } from '#accpl';
import { GraphBuilder, type GraphNode } from '../graph.js';
import { IMPORT_LIMITS } from '../limits.js';
import { invalid, quote } from '../report.js';
import { readJsonLd } from './json-ld.js';
import { isOdrl1, Odrl1Reader } from './odrl1-xml.js';
import { readOdrl2Xml } from './odrl2-xml.js';
import { readTurtle } from './turtle.js';
import { parseXml } from './xml.js';

/** Tells the format by content, and reads any of them into the same kind of graph. */
export async function readGraph(bytes: Uint8Array, charset?: string): Promise<GraphNode[]> {
  if (bytes.length > IMPORT_LIMITS.documentBytes) {
    throw invalid(`the document is larger than the limit of ${IMPORT_LIMITS.documentBytes} bytes (1 MiB)`);
  }
  const text = decode(bytes, charset);
  const content = text.trim();
  if (content === '') throw invalid('the document is empty');

  const graph = new GraphBuilder();
  // Turtle too can open with `[` or `<`, but it never ends with the bracket that closes them.
  if (/^(\{|\[\s*[{["])/.test(content) || (content.startsWith('[') && content.endsWith(']'))) {
    await readJsonLd(text, graph);
  } else if (/^<([?!]|[^\s>]+\s)/.test(content) || (content.startsWith('<') && content.endsWith('>'))) {
    const root = parseXml(content.startsWith('<?xml') ? content : text);
    if (isOdrl1(root)) new Odrl1Reader(graph).read(root);
    else readOdrl2Xml(root, graph);
  } else {
    readTurtle(text, graph);
  }
  return graph.build();
}

/** A byte-order mark outranks the transport's charset, which outranks an XML declaration (RFC 7303). */
function decode(bytes: Uint8Array, charset?: string): string {
  const head = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const hasMark = /^(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)/.test(head);
  const declared = charset ?? /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']/.exec(head)?.[1];
  if (hasMark || declared === undefined || /^utf-?(8|16)/i.test(declared)) return decodeText(bytes);
  try {
    // Streaming avoids a shortcut in some Node releases that reads windows-1252 as Latin-1.
    const decoder = new TextDecoder(declared, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw invalid(`the document cannot be read in its declared encoding ${quote(declared)}; save it as UTF-8`);
  }
}
