import { type Agreement, type Constraint, positiveOf, printName, summarizeConstraint } from '#accpl';
import type { Report } from '../report.js';
import { ownIri } from '../vocabulary.js';
import { type Json, Terms } from './terms.js';

/** Writes groups and collections as ODRL's, by name alone: their members are in the ledger. */
export class Collections {
  private readonly otherNames: ReadonlySet<string | undefined>;
  private readonly groupNames: ReadonlySet<string>;

  constructor(agreements: readonly Agreement[]) {
    this.otherNames = new Set(
      agreements.flatMap(({ id, subjects, asset, collection }) => [id, ...subjects, ...(collection ? [] : [asset])]),
    );
    this.groupNames = new Set(agreements.flatMap(({ groups = [] }) => groups));
  }

  /** ACCPL keeps a group apart from a subject of its name, where ODRL would make them one node. */
  group(name: string): Json {
    const uid = this.otherNames.has(name) ? ownIri('group', name) : new Terms().name(name, 'group');
    return { '@type': 'PartyCollection', uid };
  }

  collection(name: string): Json {
    const isTaken = this.otherNames.has(name) || this.groupNames.has(name);
    return {
      '@type': 'AssetCollection',
      uid: isTaken ? ownIri('collection', name) : new Terms().name(name, 'collection'),
    };
  }
}

/** Names what is left out, and what ODRL cannot say of subjects or assets that are not listed. */
export function checkCollections(agreement: Agreement, place: string, report: Report): void {
  const { groups = [], anyone, asset, collection } = agreement;
  if (anyone) report.refuse(place, '* cannot be said in ODRL, where a missing assignee is not agreed to mean anyone');
  const names = groups.map((group) => `group[${printName(group)}]`);
  if (collection) names.push(`collection[${printName(asset)}]`);
  for (const name of names) report.note(place, `left out the members of ${name}, which are in the ledger`);

  const whyNot = ({ type }: Constraint): string | undefined => {
    if (groups.length > 0 && (type === 'principal' || type === 'countByPrin'))
      return "it picks among a group's members";
    if (groups.length > 0 && type === 'paid') return "one member's payment counts for the whole group";
    if (collection && (type === 'paid' || type === 'attributed')) return 'it is met once for the whole collection';
    return undefined;
  };
  for (const constraint of [agreement, ...agreement.policies].flatMap(({ prerequisite }) => prerequisite)) {
    const reason = whyNot(positiveOf(constraint));
    if (reason) report.refuse(place, `${summarizeConstraint(constraint)} cannot be said in ODRL: ${reason}`);
  }
}
