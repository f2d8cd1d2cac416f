export const ODRL = 'http://www.w3.org/ns/odrl/2/';
export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';
/** ODRL 1.1's data dictionary, which OMA DRM uses. */
export const ODRL_1 = 'http://odrl.net/1.1/ODRL-DD#';
export const ODRL_CONTEXT_URL = 'http://www.w3.org/ns/odrl.jsonld';

/** Holds the terms that no context defines, which a JSON-LD processor would otherwise drop unseen. */
export const UNDEFINED = 'urn:accpl:undefined:';
/** A reader's own property, for a part of the document that it leaves out. */
export const LEFT_OUT = 'urn:accpl:left-out';
/** A reader's own property, for a collection whose members are listed, and are none. */
export const EMPTY_LIST = 'urn:accpl:empty-list';
/** An export puts here, percent-encoded, whatever has no IRI of its own: `urn:accpl:name:The%20Report`. */
export const OWN = /^urn:accpl:(?:name|group|collection|policy|term):/;
export const OWN_PROFILE = 'urn:accpl:profile';

export const KNOWN_PROFILES = /^(https?:\/\/iptc\.org\/std\/RightsML\/|http:\/\/www\.w3\.org\/ns\/odrl\/2\/core$)/;

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

export function localName(iri: string): string {
  if (iri.startsWith(UNDEFINED)) return iri.slice(UNDEFINED.length);
  if (OWN.test(iri)) return plainName(iri);
  return iri.slice(Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'), iri.lastIndexOf(':')) + 1);
}

export type OwnKind = 'name' | 'group' | 'collection' | 'policy' | 'term';

export function ownIri(kind: OwnKind, name: string): string {
  return `urn:accpl:${kind}:${encodeURIComponent(name)}`;
}

/** The ACCPL name that an identifier stands for: itself, unless an export wrapped it. */
export function plainName(iri: string): string {
  if (!OWN.test(iri)) return iri;
  try {
    return decodeURIComponent(iri.replace(OWN, ''));
  } catch {
    return iri;
  }
}

/** The word that a term has in ODRL, however it was spelt: `eq`, `odrl:eq` or the full IRI. */
export function odrlWord(term: string): string | undefined {
  const prefix = [ODRL, 'odrl:', UNDEFINED].find((candidate) => term.startsWith(candidate));
  if (prefix !== undefined) return term.slice(prefix.length);
  return term.includes(':') ? undefined : term;
}

/** A term as a message shows it. */
export function shortTerm(term: string): string {
  return odrlWord(term) ?? term.replace(ODRL_1, '').replace(DUBLIN_CORE, 'dc:');
}

export const DUBLIN_CORE = /^(https?:\/\/purl\.org\/dc\/(terms|elements\/1\.1)\/|dc:|dct:|dcterms:)/;

/** Operands that measure a history of use or payment. A requester's own word for one would prove nothing. */
const HISTORY_OPERANDS = words(
  'count dateTime delayPeriod elapsedTime meteredTime timeInterval payAmount unitOfCount inForceDate',
);

/** ODRL's other operands, which describe the request. */
export const REQUEST_OPERANDS = new Set(
  words(`absolutePosition absoluteSize absoluteSpatialPosition absoluteTemporalPosition deliveryChannel device event
    fileFormat industry language media percentage product purpose recipient relativePosition relativeSize
    relativeSpatialPosition relativeTemporalPosition resolution spatial spatialCoordinates system systemDevice version
    virtualLocation`),
);

export function namesHistory(attribute: string): boolean {
  return HISTORY_OPERANDS.some((operand) => operand.toLowerCase() === attribute.toLowerCase());
}
