import { createKey, revokeKey, type ApiKey } from '#licensing';
import type { Call, Holder } from '../call.js';
import { CLIENTS, COLLECTIONS, GROUPS, PREFIXES, type World } from '../world.js';

type NewKey = Partial<ApiKey> & Pick<ApiKey, 'role'>;

const EVERY_SCOPE = {
  facts: true,
  evict: true,
  issue: true,
  sells: COLLECTIONS,
  groups: GROUPS,
  collections: COLLECTIONS,
};

/** A run starts with these, and one that is revoked is soon made again. Some share a client, so one repeats another. */
export const STAFF: NewKey[] = [
  { name: 'shop', role: 'platform', client: 'shop', ...EVERY_SCOPE, entitlements: true },
  { name: 'cinema', role: 'platform', client: 'shop', ...EVERY_SCOPE, assetPrefix: 'films/', sells: ['new'] },
  { name: 'library', role: 'platform', client: 'library', facts: true, issue: true },
  { name: 'branch', role: 'platform', client: 'shop', ...EVERY_SCOPE, subjectPrefix: 'A', entitlements: true },
  { name: 'auditor', role: 'auditor' },
  { name: 'studio', role: 'reporter', assetPrefix: 'films/', dimensions: ['context.territory'] },
];

function randomKey(world: World): NewKey {
  const { random } = world;
  const role = random.pick(['platform', 'platform', 'platform', 'admin', 'auditor', 'reporter', 'monitor'] as const);
  const assetPrefix = world.maybe(0.5, () => random.pick(PREFIXES));
  const ofPlatforms = {
    assetPrefix,
    subjectPrefix: world.maybe(0.3, () => random.pick(['A', 'Zoë '])),
    facts: random.chance(0.5),
    ...world.maybe(0.6, () => ({ issue: true, sells: random.some(COLLECTIONS, 2) })),
    groups: world.maybe(0.5, () => random.some(GROUPS, 2)),
    collections: world.maybe(0.5, () => random.some(COLLECTIONS, 2)),
    entitlements: world.maybe(0.5, () => true),
  };
  const ofReporters = { assetPrefix, dimensions: random.some(['agreement', 'context.device'], 2) };
  const scopes = role === 'platform' || random.chance(0.1) ? ofPlatforms : role === 'reporter' ? ofReporters : {};
  return { name: world.fresh('key'), role, client: random.pick(CLIENTS), ...scopes };
}

export function newKey(world: World, given?: NewKey, holder: Holder = world.holder()): Call {
  const missing = STAFF.find(({ name }) => !world.live.some(({ key }) => key.name === name));
  const body = JSON.parse(JSON.stringify(given ?? missing ?? randomKey(world)));
  const terms = { client: body.name, assetPrefix: null, facts: false, ...body };
  return {
    ...{ name: 'create key', method: 'post', path: '/v1/keys', body, roles: [], holder, isCommand: true },
    expect({ model, submit, actual }) {
      const key = { ...terms, id: model.due?.type === 'ApiKeyCreated' ? model.due.data.id : 'key_unmade' };
      const { event, repeated } = submit(['create key', terms], createKey(key)) as any;
      const secret = repeated ? null : (actual.body.secret ?? 'a secret');
      return { status: 201, body: { ...terms, id: event.data.id, secret } };
    },
  };
}

export function dropKey(world: World): Call {
  const { random } = world;
  const { id } = (random.chance(0.3) ? world.admin : random.pick(random.chance(0.8) ? world.live : world.holders)).key;
  return {
    ...{ name: 'revoke key', method: 'delete', path: `/v1/keys/${id}`, roles: [], isCommand: true },
    holder: world.holder(),
    expect({ submit }) {
      submit(['revoke key', id], revokeKey(id));
      return { status: 200, body: { id, revoked: true } };
    },
  };
}
