import { type Agreement, agreementFromJson, LIMITS, withoutReadOnlyFields } from '#accpl';
import { type AccplClient, AccplError, type Schemas } from '#client';
import type { ProgressBar } from '../progress-bar.js';
import { collect } from '../remote.js';

export type Stored = Schemas['Agreement'];
type About = { asset: string } | { collection: string };

/** What the service holds under a file's ids, and on its assets and collections. */
export interface StoredAgreements {
  withId(id: string): Promise<Stored | undefined>;
  activeOn(about: About): Promise<Stored[]>;
  collectionsHolding(asset: string): Promise<string[]>;
  /** The active exclusive agreements on a collection's members. */
  exclusiveWithin(collection: string): Promise<Stored[]>;
}

type Catalog = Pick<StoredAgreements, 'withId' | 'activeOn'> & { exclusiveOn(asset: string): Promise<Stored[]> };

/** One look-up costs about as much as this many agreements in a list. */
const LISTED_PER_LOOKUP = 20;
const FEW_LOOKUPS = 50;
const PAGE = { limit: LIMITS.page };

export function termsOf(stored: Stored): Agreement {
  const { id, ...terms } = withoutReadOnlyFields(stored);
  return agreementFromJson(terms);
}

/** For a long file it lists the whole catalog, unless that turns out to cost more than asking for each agreement. */
export async function storedAgreements(
  client: AccplClient,
  file: readonly Agreement[],
  progress: ProgressBar,
): Promise<StoredAgreements> {
  const catalog = (file.length > FEW_LOOKUPS ? await listed(client, file, progress) : undefined) ?? lookedUp(client);
  return {
    ...catalog,
    collectionsHolding: async (member) =>
      (await visible(client.collections({ member, ...PAGE }))).map(({ name }) => name),
    async exclusiveWithin(collection) {
      const found: Stored[] = [];
      for (const { member } of await visible(client.members({ collection }, PAGE))) {
        found.push(...(await catalog.exclusiveOn(member)));
      }
      return found;
    },
  };
}

/** A platform may sell a collection whose members it may not list. The service's own check then stands alone. */
function visible<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  return collect(items).catch((error: unknown) => {
    if (error instanceof AccplError && error.status === 403) return [];
    throw error;
  });
}

async function listed(
  client: AccplClient,
  file: readonly Agreement[],
  progress: ProgressBar,
): Promise<Catalog | undefined> {
  const byId = new Map<string | undefined, Stored | undefined>(file.map(({ id }) => [id, undefined]));
  const assets = new Set(file.map(({ asset }) => asset));
  const [onAsset, onCollection] = [new Map<string, Stored[]>(), new Map<string, Stored[]>()];
  const hasExclusive = file.some(({ exclusive }) => exclusive);
  let count = 0;
  for await (const stored of client.agreements(PAGE)) {
    if (++count > file.length * LISTED_PER_LOOKUP) return undefined;
    progress.update(count);
    if (byId.has(stored.id)) byId.set(stored.id, stored);
    // Only these can be one side of a conflict.
    const isRival = stored.exclusive || (hasExclusive && (stored.collection ?? assets.has(stored.asset)));
    const byName = stored.collection ? onCollection : onAsset;
    if (stored.status === 'active' && isRival && !byName.get(stored.asset)?.push(stored))
      byName.set(stored.asset, [stored]);
  }
  return {
    withId: (id) => Promise.resolve(byId.get(id)),
    activeOn: (about) =>
      Promise.resolve(('asset' in about ? onAsset.get(about.asset) : onCollection.get(about.collection)) ?? []),
    exclusiveOn: (asset) => Promise.resolve(onAsset.get(asset)?.filter(({ exclusive }) => exclusive) ?? []),
  };
}

function lookedUp(client: AccplClient): Catalog {
  const activeOn = (about: About): Promise<Stored[]> =>
    collect(client.agreements({ ...about, status: 'active', ...PAGE }));
  return {
    withId: (id) =>
      client.agreement(id).catch((error: unknown) => {
        if (error instanceof AccplError && error.code === 'agreement_not_found') return undefined;
        throw error;
      }),
    activeOn,
    exclusiveOn: async (asset) => (await activeOn({ asset })).filter(({ exclusive }) => exclusive),
  };
}
