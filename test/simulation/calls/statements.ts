import { hash } from 'node:crypto';
import {
  canonicalJson,
  forbidden,
  issueStatement,
  mayReach,
  statementOf as issuedIn,
  type LedgerEvent,
} from '#licensing';
import { byBytes, queryOf, type Call } from '../call.js';
import { ACTIONS, PREFIXES, type World } from '../world.js';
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

/** Often over the last one's period, so that counts are shared and some requests are the same again. */
export function finalStatement(world: World): Call {
  const { random, model } = world;
  const last = world.maybe(0.5, () => model.eventsOf('StatementIssued').at(-1)?.data);
  const { from = '2020-01-01T00:00:00.000Z', to = model.events.at(-1)!.time } = last ?? randomSpan(world);
  const by: any = last?.by ?? random.some(Object.keys(DIMENSIONS), 2);
  const [action, withTotal] = [world.maybe(0.3, () => random.pick(ACTIONS)), random.chance(0.3)];
  const terms = { from, to, by, assetPrefix: random.pick(PREFIXES), ...(action && { action }) };
  if (from >= to) return statement(world);
  return {
    ...{ name: 'final statement', method: 'post', path: '/v1/statements', roles: [], isCommand: true },
    ...{ body: { ...terms, withTotal }, holder: world.holder() },
    expect({ submit }) {
      const itemsOf = (prefix: string, names: string[]) =>
        statementOf(
          model.events,
          names,
          ({ data: { request } }, time) =>
            request.asset.startsWith(prefix) && request.action === (action ?? request.action) && isWithin(terms, time),
        );
      const netOf = (items: any[]) => items.reduce((sum: number, { net }) => sum + net, 0);
      const items = itemsOf(terms.assetPrefix, by);
      const figures = {
        items: items.length,
        net: netOf(items),
        digest: hash('sha256', canonicalJson(items), 'base64'),
      };
      const data = {
        ...terms,
        ...figures,
        ...(withTotal && { total: netOf(itemsOf('', [])) }),
        nonce: model.due?.data.nonce,
      };
      const outcome = submit([terms, withTotal], issueStatement(data));
      return 'event' in outcome
        ? { status: 201, body: issuedIn(outcome.event) }
        : { status: 200, body: outcome.unchanged };
    },
  };
}
