import { forbidden, mayReach, type LedgerEvent } from '#licensing';
import { byBytes, queryOf, type Call } from '../call.js';
import type { World } from '../world.js';
import { isWithin, randomSpan } from './search.js';

type Grant = LedgerEvent<'LicenseGranted'>;

const DIMENSIONS: Record<string, (grant: Grant) => string | number | boolean | undefined> = {
  asset: ({ data }) => data.request.asset,
  action: ({ data }) => data.request.action,
  agreement: ({ data }) => data.charged.agreement,
  client: ({ actor }) => actor.client,
  'context.device': ({ data }) => data.request.context?.device,
  'context.territory': ({ data }) => data.request.context?.territory,
};

/** A statement's items, summed here and not by the product's code. A refund counts when it is made. */
export function statementOf(
  events: readonly LedgerEvent[],
  by: string[],
  counts = (_grant: Grant, _time: string) => true,
) {
  const grants = new Map<string, Grant>();
  const rows = new Map<string, any>();
  for (const event of events) {
    if (event.type === 'LicenseGranted') grants.set(event.data.license.id, event);
    else if (event.type !== 'LicenseRefunded') continue;
    const grant = event.type === 'LicenseGranted' ? event : grants.get(event.data.license)!;
    if (!counts(grant, event.time)) continue;
    const key = Object.fromEntries(by.map((name) => [name, DIMENSIONS[name]!(grant) ?? null]));
    const id = Object.values(key).join('\n');
    const row = rows.get(id) ?? { key, granted: 0, refunded: 0 };
    row[event === grant ? 'granted' : 'refunded'] += grant.data.request.quantity;
    rows.set(id, { ...row, net: row.granted - row.refunded });
  }
  return [...rows].sort(([a], [b]) => byBytes(a, b)).map(([, row]) => row);
}

export function statement(world: World): Call {
  const by = world.random.some(Object.keys(DIMENSIONS), 3);
  const { from, to } = randomSpan(world);
  return {
    ...{ name: 'statement', method: 'get', roles: ['auditor', 'reporter'], runsAlone: true },
    path: `/v1/reports/usage${queryOf({ by: by.join(), from, to, limit: 1000 })}`,
    holder: world.holder(({ role }) => role === 'reporter'),
    expect({ model, by: key }) {
      const personal = by.filter((name) => name === 'agreement' || name.startsWith('context.'));
      if (key.role === 'reporter' && personal.some((name) => !key.dimensions?.includes(name))) throw forbidden('by');
      const items = statementOf(
        model.events,
        by,
        ({ data }, time) => mayReach(key, data.request.asset) && isWithin({ from, to }, time),
      );
      return { status: 200, body: { items: items.slice(0, 1000), complete: to !== undefined } };
    },
  };
}
