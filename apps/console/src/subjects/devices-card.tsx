import { parsePrerequisite } from '#accpl';
import type { AccplClient } from '#client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LIVE, useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { Confirm } from '../ui/dialog.js';
import { Card } from '../ui/layout.js';
import { Named } from '../ui/links.js';
import { Meter } from '../ui/meter.js';
import { Failure } from '../ui/states.js';

/** One subject's bucket of a `distinct` meter. */
interface Slots {
  readonly agreement: string;
  readonly key: string;
  readonly limit: Schemas['Limit'];
}

const MOST_ENTITLEMENTS = 200;
const MOST_AGREEMENTS = 10;

/** What the meter counts, if it is a `distinct` of a context attribute for each subject. */
function countedKey(constraint: string): string | undefined {
  const [meter] = constraint.startsWith('distinct[') ? parsePrerequisite(constraint) : [];
  if (meter?.type !== 'distinct' || meter.per?.join() !== 'subject') return undefined;
  return meter.of === 'asset' ? undefined : meter.of;
}

/** Their entitlements name the agreements and guards that meter them. */
async function slotsOf(api: AccplClient, subject: string): Promise<Slots[]> {
  const { items } = await api.call('get', '/v1/subjects/{subject}/entitlements', {
    params: { subject },
    query: { limit: MOST_ENTITLEMENTS },
  });
  const meters = items.flatMap(({ limits }) => limits).filter(({ constraint }) => countedKey(constraint));
  const ids = [...new Set(meters.map(({ agreement }) => agreement))].slice(0, MOST_AGREEMENTS);
  const found = ids.map(async (id) => {
    const page = await api.call('get', '/v1/agreements/{id}/limits', { params: { id }, query: { subject } });
    return page.items.flatMap((limit) => {
      const key = limit.values?.length ? countedKey(limit.constraint) : undefined;
      return key === undefined ? [] : { agreement: id, key, limit };
    });
  });
  return (await Promise.all(found)).flat();
}

/** Most subjects have none, and then there is no card. */
export function DevicesCard({ subject, onEvicted }: { subject: string; onEvicted: () => void }): VNode {
  const { api, caller } = useSession();
  const slots = useResource(() => slotsOf(api, subject), [subject], LIVE);
  const [chosen, setChosen] = useState<{ agreement: string; key: string; value: string }>();
  const all = slots.loaded?.value ?? [];
  if (all.length === 0) return <Failure error={slots.error} onRetry={slots.reload} />;
  return (
    <Card title="Devices">
      {all.map(({ agreement, key, limit }, index) => (
        <div key={index} class="stack tight policy">
          <h3>
            Under <Named kind="agreement" name={agreement} />
          </h3>
          <Meter of={limit} />
          {limit.values?.map((value) => (
            <div key={value} class="item">
              <code>{value}</code>
              {caller.role === 'admin' && (
                <button
                  class="slim"
                  aria-label={`Remove ${value}`}
                  onClick={() => setChosen({ agreement, key, value })}
                >
                  Remove
                </button>
              )}
            </div>
          ))}
        </div>
      ))}
      {chosen && (
        <Confirm
          title={`Remove the ${chosen.key} ${chosen.value}?`}
          verb="Free the slot"
          onClose={() => setChosen(undefined)}
          onConfirm={async () => {
            await api.evict(chosen.agreement, { subject, key: chosen.key, value: chosen.value });
            slots.reload();
            onEvicted();
          }}
        >
          It gives up its slot under {chosen.agreement}. Its open leases go on, no use is refunded, and its next request
          takes a slot again.
        </Confirm>
      )}
    </Card>
  );
}
