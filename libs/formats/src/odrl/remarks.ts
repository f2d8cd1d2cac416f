import { DUBLIN_CORE, localName, ODRL, words } from './vocabulary.js';

// Not `valid`, `available` or `isReplacedBy`, which can end a policy, nor `rights`, `accessRights`, `license`,
// `requires`, `hasPart`, `audience`, `spatial` or `temporal`, which can narrow one.
const DUBLIN_CORE_REMARKS = new Set(
  words(`title alternative abstract description tableOfContents comment creator contributor publisher rightsHolder
    issued created modified date dateAccepted dateCopyrighted dateSubmitted source provenance identifier subject type
    format extent medium language coverage bibliographicCitation conformsTo replaces hasVersion isVersionOf hasFormat
    isFormatOf isPartOf references isReferencedBy relation`),
);

const REMARKS = new Set(words('comment label prefLabel note description title name timestamp seeAlso'));

/** As OWL, RDFS, SKOS, PROV, PAV, DCAT, ADMS, FOAF and schema.org have them. */
const OTHER_VOCABULARIES_REMARKS = new Set(
  words(`version versionInfo versionIRI versionNotes priorVersion previousVersion hasVersion isDefinedBy definition
    altLabel hiddenLabel alternateName example changeNote editorialNote historyNote scopeNote keyword keywords theme
    identifier author authoredBy creator createdBy maker publisher contributor contactPoint homepage landingPage created
    createdAt createdOn authoredOn dateCreated modified updatedAt lastUpdateOn dateModified datePublished
    generatedAtTime wasAttributedTo wasGeneratedBy wasDerivedFrom wasRevisionOf hadPrimarySource`),
);

/** Whether a property only describes its node, so that leaving it out cannot widen anything. */
export function isRemark(property: string): boolean {
  const name = localName(property);
  if (DUBLIN_CORE.test(property)) return DUBLIN_CORE_REMARKS.has(name);
  return REMARKS.has(name) || (!property.startsWith(ODRL) && OTHER_VOCABULARIES_REMARKS.has(name));
}
