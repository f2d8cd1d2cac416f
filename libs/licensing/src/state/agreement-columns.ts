import type { Agreement } from '#accpl';
import type { AgreementRecord } from './records.js';

/** A longer list is left out, which only widens a footprint. */
const MAX_PLACES = 256;
/** Sorts after every time. */
const NEVER = '~';

/** A term and territories, outside which an agreement neither permits nor excludes. Times compare as bytes. */
export interface Footprint {
  readonly from: string;
  readonly until: string;
  /** For each `oneOf` of the set, its attribute and values. */
  readonly places: readonly { readonly attribute: string; readonly values: readonly string[] }[];
}

export function footprintOf({ prerequisite }: Agreement): Footprint {
  const times = (type: 'from' | 'until'): string[] =>
    prerequisite.flatMap((each) => (each.type === type && /^\d/.test(each.time) ? each.time.slice(0, -1) : [])).sort();
  const places = prerequisite.flatMap((each) =>
    each.type === 'oneOf' && each.values.length <= MAX_PLACES ? each : [],
  );
  return { from: times('from').at(-1) ?? '', until: times('until')[0] ?? NEVER, places };
}

/** Each place as a line of a stored footprint. */
export function placeLines({ attribute, values }: Footprint['places'][number]): string[] {
  return values.map((value) => `${attribute}\t${value}`);
}

type TermColumns = Pick<AgreementRecord, 'agreement' | 'asset' | 'collection' | 'exclusive' | 'footprint'>;

/** The part of an agreement's record that follows from its terms. */
export function columnsOfTerms(agreement: Agreement): TermColumns {
  const { asset, exclusive, collection = false } = agreement;
  if (!exclusive) return { agreement, asset, collection, exclusive, footprint: null };
  const { from, until, places } = footprintOf(agreement);
  return {
    agreement,
    asset,
    collection,
    exclusive,
    footprint: [from, until, ...places.flatMap(placeLines)].join('\n'),
  };
}
