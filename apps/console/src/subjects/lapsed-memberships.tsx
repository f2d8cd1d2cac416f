import type { LicenseRequest } from '#client';
import type { VNode } from 'preact';
import type { RosterKind } from '../members/rosters.js';
import { standingOfTerm, TermText } from '../members/term.js';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { Named } from '../ui/links.js';
import { Loaded, Verdict } from '../ui/states.js';

/** An asset has at most this many memberships, and a subject fewer, so one page holds them all. */
const MOST_MEMBERSHIPS = 1000;
const MOST_SHOWN = 5;

/** A decision says nothing of a plan that does not cover the request, and a lapsed membership is the usual cause. */
export function LapsedMemberships({ request: { subject, asset } }: { request: LicenseRequest }): VNode {
  return (
    <>
      <Lapsed kind="group" member={subject} />
      <Lapsed kind="collection" member={asset} />
    </>
  );
}

function Lapsed({ kind, member }: { kind: RosterKind; member: string }): VNode {
  const { api } = useSession();
  const rosters = useResource(
    () => api.call('get', `/v1/${kind}s`, { query: { member, limit: MOST_MEMBERSHIPS } }),
    [kind, member],
  );
  return (
    <Loaded from={rosters}>
      {({ items }) =>
        items.length === 0 ? (
          <Verdict holds={false}>
            {member} is in no {kind}.
          </Verdict>
        ) : (
          items
            .filter((roster) => standingOfTerm(roster) !== 'current')
            .sort((a, b) => (b.until ?? '').localeCompare(a.until ?? ''))
            .slice(0, MOST_SHOWN)
            .map((roster) => (
              <Verdict key={roster.name} holds={false}>
                The membership of {member} in <Named kind={kind} name={roster.name} /> <TermText term={roster} />.
              </Verdict>
            ))
        )
      }
    </Loaded>
  );
}
