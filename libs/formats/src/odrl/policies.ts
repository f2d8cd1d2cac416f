import { GraphNode, textOf } from './graph.js';
import { checkProperties, noteLeftOut, type Placed, placeOf } from './nodes.js';
import { quote, within } from './report.js';
import type { Translation } from './translation.js';
import {
  KNOWN_PROFILES,
  LEFT_OUT,
  localName,
  ODRL,
  odrlWord,
  OWN_PROFILE,
  plainName,
  shortTerm,
  words,
} from './vocabulary.js';

export interface SourcePolicy extends Placed {
  readonly conflict: 'perm' | 'prohibit' | 'invalid';
}

const POLICY_TYPES = words('Policy Set Agreement Offer Request Ticket Privacy Assertion').map((word) => ODRL + word);
const RULES = words('permission prohibition obligation');
const RULE_PARTS = words(
  'action constraint refinement duty leftOperand assignee target remedy consequence and or xone',
);
const POLICY = {
  read: words('permission prohibition profile conflict target assignee action constraint'),
  noted: ['assigner', 'version'],
  refused: {
    obligation: 'ACCPL has no duties apart from a permission',
    inheritFrom: "the parent's rules could restrict this policy; copy them into it",
  },
};

/** Finds the policies of one document, wherever a message or a catalog has put them. */
export function findPolicies(nodes: GraphNode[], source: string, translation: Translation): SourcePolicy[] {
  const { report } = translation;
  const found = nodes.filter(
    (node) =>
      node.types.some((type) => POLICY_TYPES.includes(type)) ||
      RULES.some((word) => node.has(word)) ||
      node.referrers('hasPolicy').length > 0,
  );
  if (found.length === 0) {
    report.refuse(source, 'no ODRL policy was found (JSON needs an @context that defines ODRL, XML its namespace)');
    return [];
  }
  checkSurroundings(nodes, found, source, translation);
  return found.map((node, index) => {
    const number = found.length > 1 ? ` ${index + 1}` : '';
    const label = node.id === undefined ? `policy${number}` : `policy ${quote(plainName(node.id))}`;
    return readPolicy({ node, place: placeOf(source, label, node) }, translation);
  });
}

/** A rule that hangs from no policy is most likely a misspelt link, and may have been meant to restrict. */
function checkSurroundings(nodes: GraphNode[], policies: GraphNode[], source: string, { report }: Translation): void {
  const reached = new Set(policies);
  for (const node of reached) {
    for (const values of node.properties.values()) {
      for (const value of values) if (value instanceof GraphNode) reached.add(value);
    }
  }
  for (const node of nodes.filter((candidate) => !reached.has(candidate) && candidate.properties.size > 0)) {
    const part = RULE_PARTS.find((word) => node.has(word));
    const misspelt = [...node.properties.keys()].find((property) =>
      /^(prohibition|obligation|constraint)s?$/i.test(localName(property)),
    );
    if (part !== undefined || misspelt !== undefined) {
      const place = within(source, node.id === undefined ? 'a node with no uid' : quote(node.id));
      report.refuse(place, `has ${quote(part ?? shortTerm(misspelt ?? ''))}, but belongs to no policy`);
    } else if (node.properties.has(LEFT_OUT)) {
      noteLeftOut({ node, place: source }, report);
    } else if (!node.has('partOf')) {
      report.note(source, 'left out what the document says around its policies');
    }
  }
}

function readPolicy(placed: Placed, { options, report }: Translation): SourcePolicy {
  const { node, place } = placed;
  if (node.properties.size === 0) report.refuse(place, 'is not defined in the document, and nothing is fetched');
  checkProperties(placed, POLICY, report);

  for (const type of node.types.map(shortTerm)) {
    if (type === 'Offer') {
      if (!options.acceptOffer) report.refuse(place, 'an Offer grants nothing yet; accept it with --accept-offer');
    } else if (!['Policy', 'Set', 'Agreement'].includes(type)) {
      report.refuse(
        place,
        `the type ${quote(type)} is not imported; only a Set, an Agreement or an Offer grants rights`,
      );
    }
  }
  for (const profile of node.all('profile').map(textOf)) {
    if (profile === OWN_PROFILE || KNOWN_PROFILES.test(profile)) continue;
    if (options.anyProfile) report.note(place, `read the profile ${quote(profile)} as plain ODRL`);
    else report.refuse(place, `the profile ${quote(profile)} is unknown; --any-profile reads it as plain ODRL`);
  }

  const [conflict = 'invalid', other] = new Set(node.all('conflict').map((value) => odrlWord(textOf(value)) ?? ''));
  if (other === undefined && (conflict === 'perm' || conflict === 'prohibit' || conflict === 'invalid')) {
    return { ...placed, conflict };
  }
  report.refuse(place, 'conflict must be one of perm, prohibit and invalid');
  return { ...placed, conflict: 'invalid' };
}
