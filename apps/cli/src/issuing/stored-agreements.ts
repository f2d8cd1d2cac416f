import { type Agreement, agreementFromJson, LIMITS, withoutReadOnlyFields } from '#accpl';
import { type AccplClient, AccplError, type Schemas } from '#client';
import { collect } from '../remote.js';

type Stored = Schemas['Agreement'];

/** What the service holds under a file's ids and on its assets. */
export interface StoredAgreements {
  withId(id: string): Promise<Stored | undefined>;
  activeOn(asset: string): Promise<Stored[]>;
}

/** One look-up costs about as much as this many agreements in a list. */
const LISTED_PER_LOOKUP = 20;
const FEW_LOOKUPS = 50;

export function termsOf(stored: Stored): Agreement {
  const { id, ...terms } = withoutReadOnlyFields(stored);
  return agreementFromJson(terms);
}

/** For a long file it lists the whole catalog, unless that turns out to cost more than asking for each agreement. */
export async function storedAgreements(client: AccplClient, file: readonly Agreement[]): Promise<StoredAgreements> {
  return (file.length > FEW_LOOKUPS ? await listed(client, file) : undefined) ?? lookedUp(client);
}

async function listed(client: AccplClient, file: readonly Agreement[]): Promise<StoredAgreements | undefined> {
  const byId = new Map<string | undefined, Stored | undefined>(file.map(({ id }) => [id, undefined]));
  const byAsset = new Map<string, Stored[]>(file.map(({ asset }) => [asset, []]));
  let budget = file.length * LISTED_PER_LOOKUP;
  for await (const stored of client.agreements({ limit: LIMITS.page })) {
    if (--budget < 0) return undefined;
    if (byId.has(stored.id)) byId.set(stored.id, stored);
    if (stored.status === 'active') byAsset.get(stored.asset)?.push(stored);
  }
  return {
    withId: (id) => Promise.resolve(byId.get(id)),
    activeOn: (asset) => Promise.resolve(byAsset.get(asset) ?? []),
  };
}

function lookedUp(client: AccplClient): StoredAgreements {
  return {
    withId: (id) =>
      client.agreement(id).catch((error: unknown) => {
        if (error instanceof AccplError && error.code === 'agreement_not_found') return undefined;
        throw error;
      }),
    activeOn: (asset) => collect(client.agreements({ asset, status: 'active', limit: LIMITS.page })),
  };
}
