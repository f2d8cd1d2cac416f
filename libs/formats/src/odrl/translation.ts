import { quote, type Report } from './report.js';

export interface ImportOptions {
  /** The subjects of a permission that names no assignee. */
  readonly subjects?: readonly string[];
  /** The asset of a permission that names no target. */
  readonly asset?: string;
  readonly acceptOffer?: boolean;
  readonly anyProfile?: boolean;
  /** For times that have no zone: an IANA name or an offset. */
  readonly timeZone?: string;
}

/** What every step of one import shares. */
export interface Translation {
  readonly options: ImportOptions;
  readonly report: Report;
  /** The members that any of the documents lists for a collection, by name. */
  readonly parts: Map<string, Set<string>>;
  readonly termsByName: Map<string, string>;
}

/** Attributes and actions go by their local names. Two terms with one name would let either pass for the other. */
export function claimName({ report, termsByName }: Translation, place: string, name: string, term: string): void {
  const earlier = termsByName.get(name) ?? term;
  termsByName.set(name, earlier);
  if (earlier !== term) report.refuse(place, `${name} would stand for both ${quote(earlier)} and ${quote(term)}`);
}
