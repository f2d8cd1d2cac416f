import type { VNode } from 'preact';
import { TermText } from '../members/term.js';
import { useGet, useResource } from '../service/hooks.js';
import type { Decision, Schemas } from '../service/types.js';
import { someNames } from '../ui/format.js';
import { Named } from '../ui/links.js';
import { Meter } from '../ui/meter.js';
import { Loaded, Notice, Verdict } from '../ui/states.js';
import { membershipCauses } from './membership-causes.js';

const MOST_SHOWN = 5;

/** The attributes that a policy needed, and the request did not give. */
export function lackingAttributes({ granted, results, guards = [] }: Decision): string[] {
  const found = [...results, ...guards].flatMap(({ why = '' }) => [
    ...why.matchAll(/the request's context has no ("[^"]*"|[^;]+)/g),
  ]);
  return granted ? [] : [...new Set(found.flatMap(([, name]) => name ?? []))];
}

/** What stands behind a refusal that was just given, and that its answer does not say. */
export function HiddenCauses({ refusal }: { refusal: Decision }): VNode {
  const lacking = lackingAttributes(refusal);
  return (
    <>
      {refusal.guard === undefined && <Memberships refusal={refusal} />}
      {lacking.length > 0 && (
        <>
          <Notice tone="info">
            This request gives no {someNames(lacking)}, and a policy needs that. Add to the context what their player
            sends, to get the answer that it gets.
          </Notice>
          <FullMeters refusal={refusal} />
        </>
      )}
    </>
  );
}

function Memberships({ refusal: { request, reason, results } }: { refusal: Decision }): VNode {
  const causes = useResource((api) => membershipCauses(api, request), [request, results.map((each) => each.agreement)]);
  return (
    <Loaded from={causes}>
      {(all) => {
        const lapsed = all.filter(({ term }) => term);
        // A plan that they never had is no cause where they have another.
        const isOutsider = lapsed.length === 0 && (reason === 'no_agreement' || reason === 'exclusive');
        return (isOutsider ? all : lapsed)
          .slice(0, MOST_SHOWN)
          .map(({ agreement, kind, member, name, term }, index) => (
            <Verdict key={index} holds={false}>
              {term ? (
                <>
                  The membership of {member} in <Named kind={kind} name={name} /> <TermText term={term} />
                </>
              ) : (
                <>
                  {member} is not in <Named kind={kind} name={name} />
                </>
              )}
              , so <Named kind="agreement" name={agreement} /> does not cover this.
            </Verdict>
          ));
      }}
    </Loaded>
  );
}

const isSameMeter = (a: Schemas['MeterLimit'], b: Schemas['MeterLimit']): boolean =>
  a.agreement === b.agreement && a.policy === b.policy && a.constraint === b.constraint;

/** A request that names no device cannot meet the device limit, but the subject's entitlements show it. */
function FullMeters({ refusal: { request } }: { refusal: Decision }): VNode {
  const { subject, action, asset } = request;
  const page = useGet('/v1/subjects/{subject}/entitlements', { params: { subject }, query: { asset } });
  return (
    <Loaded from={page}>
      {({ items }) =>
        items
          .flatMap((item) => (item.action === action ? item.limits : []))
          .filter(({ used, limit }) => used >= limit)
          // A meter of the whole agreement comes with each of its policies.
          .filter((meter, index, all) => all.findIndex((each) => isSameMeter(each, meter)) === index)
          .map((meter, index) => (
            <Meter
              key={index}
              of={meter}
              scope={meter.constraint.startsWith('distinct') ? 'Full: a new one is refused' : 'Full'}
            />
          ))
      }
    </Loaded>
  );
}
