import type { VNode } from 'preact';
import type { Schemas } from '../service/types.js';
import { counted, humanize, Time } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { About, Named } from '../ui/links.js';
import { Meter } from '../ui/meter.js';
import { Paged, useList } from '../ui/paged.js';
import { Badge, type Tone } from '../ui/states.js';

type Entitlement = Schemas['Entitlement'];

/** In the order in which they are listed. */
const STATES: Readonly<Record<Entitlement['state'], readonly [Tone, meaning: string]>> = {
  available: ['good', 'A request would be granted'],
  conditional: ['info', "It turns on the request's context or asset, or waits for a payment, a credit or a lease"],
  upcoming: ['info', 'Its time has not come'],
  used_up: ['warn', 'A limit is reached'],
  excluded: ['warn', "Someone else's exclusive agreement overrides it"],
  blocked: ['bad', 'A guard refuses it'],
  ended: ['plain', 'Time has closed it for good'],
};

const placeOf = ({ state }: Entitlement): number => Object.keys(STATES).indexOf(state);

/** Only the policy's id tells two of an agreement's policies for one action apart. */
const hasTwin = (one: Entitlement, all: readonly Entitlement[]): boolean =>
  all.some((other) => other !== one && other.agreement === one.agreement && other.action === one.action);

/** Most customers' fit on one page. */
const PAGE_SIZE = 50;

export function EntitlementsCard({ subject, releases }: { subject: string; releases: number }): VNode {
  const input = { params: { subject }, query: { limit: PAGE_SIZE } };
  const entitlements = useList('/v1/subjects/{subject}/entitlements', input, releases);
  return (
    <Card title="Entitlements">
      <Paged from={entitlements} empty="No agreement covers this subject.">
        {(items) =>
          items
            .toSorted((a, b) => placeOf(a) - placeOf(b))
            .map((item, index) => <EntitlementItem key={index} entitlement={item} namesPolicy={hasTwin(item, items)} />)
        }
      </Paged>
    </Card>
  );
}

function EntitlementItem({ entitlement, namesPolicy }: { entitlement: Entitlement; namesPolicy: boolean }): VNode {
  const { action, agreement, policy, state, remaining, endsAt, limits } = entitlement;
  const [tone, meaning] = STATES[state];
  const hasEnded = state === 'ended';
  return (
    <div class="stack tight policy">
      <div class="item">
        <div>
          <h3>
            {action} <About {...entitlement} />
          </h3>
          <p class="muted small">
            Under <Named kind="agreement" name={agreement} />
            {namesPolicy && ` · policy ${policy}`}
            {remaining ? ` · ${counted(remaining, 'use')} left` : null}
            {endsAt ? (
              <>
                {hasEnded ? ' · ended ' : ' · until '}
                <Time value={endsAt} />
              </>
            ) : (
              !hasEnded && ' · no end date'
            )}
          </p>
        </div>
        <span title={meaning}>
          <Badge tone={tone}>{humanize(state)}</Badge>
        </span>
      </div>
      {!hasEnded && limits.map((limit, index) => <Meter key={index} of={limit} />)}
    </div>
  );
}
