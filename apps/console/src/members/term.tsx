import type { VNode } from 'preact';
import { StandingBadge } from '../agreements/standing.js';
import type { Schemas } from '../service/types.js';
import { dayOf, type Edge, formatDay, LOCAL_ZONE, zoneOfEdge } from '../ui/days.js';
import { Time } from '../ui/format.js';

export interface Term {
  readonly from?: string | null;
  readonly until?: string | null;
}

/** By this browser's clock. */
export function standingOfTerm({ from, until }: Term): 'ended' | 'upcoming' | 'current' {
  if (until && Date.parse(until) <= Date.now()) return 'ended';
  return from && Date.parse(from) > Date.now() ? 'upcoming' : 'current';
}

export function TermBadge({ term }: { term: Term }): VNode {
  return <StandingBadge standing={standingOfTerm(term)} />;
}

/** One end of a term. Where it was given as a day it is shown as that day, which a last day's midnight is not. */
export function Bound({ time, edge }: { time: string; edge: Edge }): VNode {
  const zone = zoneOfEdge(time);
  if (zone === undefined) {
    return (
      <>
        <Time value={time} /> ({LOCAL_ZONE})
      </>
    );
  }
  return (
    <time dateTime={time} title={time}>
      {formatDay(dayOf(time, edge, zone))} ({zone})
    </time>
  );
}

/** Each term of a membership, where any has a source. */
export function SourceTerms({ of: { terms = [] } }: { of: Pick<Schemas['Roster'], 'terms'> }): VNode | null {
  if (terms.every(({ source }) => source === null)) return null;
  return (
    <ul class="sentences muted small">
      {terms.map((term) => (
        <li key={term.source}>
          {term.source === null ? 'The term with no source' : <code>{term.source}</code>} <TermText term={term} />
        </li>
      ))}
    </ul>
  );
}

/** The one end of a term that matters now. */
export function TermText({ term }: { term: Term }): VNode {
  const standing = standingOfTerm(term);
  const time = standing === 'upcoming' ? term.from : term.until;
  if (!time) return <>has no end</>;
  return (
    <>
      {{ upcoming: 'starts', current: 'ends', ended: 'ended' }[standing]}{' '}
      <Bound time={time} edge={standing === 'upcoming' ? 'start' : 'end'} />
    </>
  );
}
