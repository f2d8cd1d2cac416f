import type { Element } from '@xmldom/xmldom';
import { fieldError, InputError, show } from '#accpl';
import { decodeDocument, elementsIn, ownText, parseXml } from '#xml';
import { hexOf, KID } from './content-key.js';

const CPIX_BYTES = 1024 * 1024;

const CPIX = 'urn:dashif:org:cpix';
const PSKC = 'urn:ietf:params:xml:ns:keyprov:pskc';

/** The keys of a DASH-IF CPIX document, by kid and in its order: all of them, or those that are `picked`. */
export function readCpix(bytes: Uint8Array, picked?: readonly string[]): Map<string, Buffer> {
  const elements = childrenOf(childrenOf([rootOf(bytes)], CPIX, 'ContentKeyList'), CPIX, 'ContentKey');
  if (elements.length === 0) throw invalid('the document has no content keys (ContentKeyList/ContentKey)');
  const keys = new Map<string, Buffer>();
  for (const element of elements) {
    const kid = kidOf(element);
    if (picked && !picked.includes(kid)) continue;
    const key = keyOf(element, kid);
    if (keys.get(kid)?.equals(key) === false) throw invalid(`key ${kid} is given twice, with two values`, element);
    keys.set(kid, key);
  }
  const missing = picked?.find((kid) => !keys.has(kid));
  if (missing !== undefined) throw fieldError('kid', `${missing} is not in the document`);
  return keys;
}

function rootOf(bytes: Uint8Array): Element {
  if (bytes.length > CPIX_BYTES) throw fieldError('the document', 'is over the limit of 1 MiB', 'limit_exceeded');
  const text = decodeDocument(bytes);
  if (text.trim() === '') throw invalid('the document is empty, so it has no content keys');
  let root: Element;
  try {
    root = parseXml(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The parser quotes the document, and messages end up in logs.
    throw invalid(error.message.replace(/[\w+/]{20,}=*/g, '…'));
  }
  if (root.namespaceURI === CPIX && root.localName === 'CPIX') return root;
  throw invalid(`this is not a CPIX document: its root must be CPIX in the namespace ${CPIX}`, root);
}

function kidOf(element: Element): string {
  const kid = element.getAttribute('kid')?.trim();
  if (kid !== undefined && KID.test(kid)) return hexOf(kid);
  throw invalid(`a ContentKey's kid must be a UUID, not ${show(kid)}`, element);
}

function keyOf(element: Element, kid: string): Buffer {
  const secrets = childrenOf(childrenOf([element], CPIX, 'Data'), PSKC, 'Secret');
  if (childrenOf(secrets, PSKC, 'EncryptedValue').length > 0) {
    throw invalid(`key ${kid} is encrypted; export the document with its keys in the clear`, element);
  }
  const [value, other] = childrenOf(secrets, PSKC, 'PlainValue');
  if (!value) throw invalid(`key ${kid} has no Data/Secret/PlainValue, the last two in the namespace ${PSKC}`, element);
  if (other) throw invalid(`key ${kid} has more than one PlainValue`, other);
  const base64 = ownText(value).replace(/\s/g, '');
  if (!/^[A-Za-z\d+/]{22}(==)?$/.test(base64)) throw invalid(`key ${kid} is not 16 bytes in base64`, value);
  return Buffer.from(base64, 'base64');
}

function childrenOf(parents: readonly Element[], namespace: string, name: string): Element[] {
  return parents.flatMap(elementsIn).filter((child) => child.namespaceURI === namespace && child.localName === name);
}

function invalid(cause: string, element?: Element): InputError {
  const line = element?.lineNumber;
  return new InputError('invalid_cpix', line === undefined ? cause : `line ${line}: ${cause}`, { line });
}
