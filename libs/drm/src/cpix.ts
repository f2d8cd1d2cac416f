import type { Element } from '@xmldom/xmldom';
import { fieldError, InputError, show } from '#accpl';
import { decodeDocument, elementsIn, ownText, parseXml } from '#formats/xml';
import { BASE64_OF_16_BYTES, hexOf, ivOf, KID } from './content-key.js';

const CPIX_BYTES = 1024 * 1024;

const CPIX = 'urn:dashif:org:cpix';
const PSKC = 'urn:ietf:params:xml:ns:keyprov:pskc';
const XMLDSIG = 'http://www.w3.org/2000/09/xmldsig#';

export interface Cpix {
  /** In the document's order. */
  readonly keys: { kid: string; key: Buffer; iv?: string }[];
  readonly warnings: { type: 'signature_ignored' | 'iv_ignored'; detail: string }[];
}

/** The keys of a DASH-IF CPIX document: all of them, or those that are `picked`. They must be one content's. */
export function readCpix(bytes: Uint8Array, picked?: readonly string[]): Cpix {
  const root = rootOf(bytes);
  const all = childrenOf(childrenOf([root], CPIX, 'ContentKeyList'), CPIX, 'ContentKey');
  if (all.length === 0) throw invalid('the document has no content keys (ContentKeyList/ContentKey)');
  const elements = picked ? all.filter((element) => picked.includes(kidOf(element))) : all;
  requireOneContent(root, elements);

  const keys = new Map<string, Cpix['keys'][number]>();
  const withBadIv = new Set<string>();
  for (const element of elements) {
    const kid = kidOf(element);
    const key = keyOf(element, kid);
    const written = element.getAttribute('explicitIV')?.replace(/\s/g, '');
    // The schema says base64, but DASH-IF's own examples hold UUIDs.
    const iv = written ? ivOf(written) : undefined;
    if (written && !iv) withBadIv.add(kid);
    const earlier = keys.get(kid);
    if (earlier && (!earlier.key.equals(key) || (iv && earlier.iv && iv !== earlier.iv))) {
      throw invalid(`key ${kid} is given twice, with two values`, element);
    }
    keys.set(kid, { kid, key, iv: iv ?? earlier?.iv });
  }
  const missing = picked?.find((kid) => !keys.has(kid));
  if (missing !== undefined) throw fieldError('kid', `${missing} is not in the document`);
  return { keys: [...keys.values()], warnings: warningsOf(root, [...withBadIv]) };
}

/** Every key goes to one asset, whose licenses would otherwise open another content too. */
function requireOneContent(root: Element, elements: readonly Element[]): void {
  const contentOf = (element: Element): string | undefined => element.getAttribute('contentId')?.trim() || undefined;
  const named = elements.flatMap((element) => {
    const content = contentOf(element) ?? contentOf(root);
    return content === undefined ? [] : [{ element, content }];
  });
  const [first] = named;
  const other = named.find(({ content }) => content !== first?.content);
  if (!first || !other) return;
  const pair = [first, other].map(({ element, content }) => `${kidOf(element)} is for ${show(content)}`).join(', and ');
  throw invalid(`the keys differ in contentId: ${pair}. Pick this asset's keys with ?kid=`, other.element);
}

function warningsOf(root: Element, [kid, ...more]: readonly string[]): Cpix['warnings'] {
  const warnings: Cpix['warnings'] = [];
  if (root.getElementsByTagNameNS(XMLDSIG, 'Signature').length > 0) {
    const detail = 'The document is signed, but its signatures were not checked. Make sure of where it came from.';
    warnings.push({ type: 'signature_ignored', detail });
  }
  if (kid !== undefined) {
    const which = more.length > 0 ? `${kid} and ${more.length} more` : kid;
    const detail = `The explicitIV of key ${which} is not 16 bytes, and was left out. FairPlay then needs the playlist's.`;
    warnings.push({ type: 'iv_ignored', detail });
  }
  return warnings;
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
  if (!BASE64_OF_16_BYTES.test(base64)) throw invalid(`key ${kid} is not 16 bytes in base64`, value);
  return Buffer.from(base64, 'base64');
}

function childrenOf(parents: readonly Element[], namespace: string, name: string): Element[] {
  return parents.flatMap(elementsIn).filter((child) => child.namespaceURI === namespace && child.localName === name);
}

function invalid(cause: string, element?: Element): InputError {
  const line = element?.lineNumber;
  return new InputError('invalid_cpix', line === undefined ? cause : `line ${line}: ${cause}`, { line });
}
