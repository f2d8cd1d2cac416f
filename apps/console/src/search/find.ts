import type { AccplClient } from '#client';
import { newestAgreements } from '../agreements/newest-agreements.js';
import { loadMembers } from '../members/rosters.js';
import { ifFound } from '../service/api.js';
import type { NamedKind } from '../ui/links.js';

export interface Match {
  readonly kind: Exclude<NamedKind, 'agreement'> | 'license';
  readonly name: string;
}

const ONE = { limit: 1 };
/** Enough to name a search's assets. The agreements themselves are paged. */
const AGREEMENTS_READ = 25;
const MOST_PARTIAL_MATCHES = 8;
/** The service does not search a collection, so the browser reads its titles: this many pages in all. */
const TITLE_PAGES_READ = 20;
const TITLES_ON_A_PAGE = 1000;

/** The subjects, assets, groups, collections and license that the text names. */
export async function findNames(api: AccplClient, text: string): Promise<Match[]> {
  const [license, named, titles, ...exact] = await Promise.all([
    ifFound(api.call('get', '/v1/licenses/{id}', { params: { id: text } })),
    assetsOfAgreements(api, text),
    titlesOfCollections(api, text),
    ...spellingsOf(text).map((name) => exactMatches(api, name)),
  ]);
  const partial = distinct([...named, ...titles]).slice(0, MOST_PARTIAL_MATCHES);
  const all: Match[] = [
    ...(license ? [{ kind: 'license', name: license.id } as const] : []),
    ...exact.flat(),
    ...partial,
  ];
  return distinct(all);
}

const distinct = (matches: Match[]): Match[] => [
  ...new Map(matches.map((match) => [`${match.kind} ${match.name}`, match])).values(),
];

/** The service looks a subject up by its exact name, so the letter cases that people confuse are each tried. */
function spellingsOf(text: string): string[] {
  const lower = text.toLowerCase();
  return [...new Set([text, lower, lower.replace(/(?<=^|\s)\p{Ll}/gu, (letter) => letter.toUpperCase())])];
}

/** Subjects and assets have no register: one is known by a membership, an agreement or a decision. */
async function exactMatches(api: AccplClient, name: string): Promise<Match[]> {
  const traces: Record<Exclude<Match['kind'], 'license'>, Promise<{ items: unknown[] }>[]> = {
    subject: [
      api.call('get', '/v1/groups', { query: { member: name, ...ONE } }),
      api.call('get', '/v1/agreements', { query: { subject: name, ...ONE } }),
      api.call('get', '/v1/decisions', { query: { subject: name, ...ONE } }),
    ],
    asset: [
      api.call('get', '/v1/collections', { query: { member: name, ...ONE } }),
      api.call('get', '/v1/decisions', { query: { asset: name, ...ONE } }),
    ],
    group: [loadMembers(api, { kind: 'group', name }, ONE)],
    collection: [loadMembers(api, { kind: 'collection', name }, ONE)],
  };
  const matches = Object.entries(traces).map(async ([kind, pages]) =>
    (await Promise.all(pages)).some(({ items }) => items.length > 0) ? [{ kind, name } as Match] : [],
  );
  return (await Promise.all(matches)).flat();
}

const contains = (name: string, text: string): boolean => name.toLowerCase().includes(text.toLowerCase());

async function assetsOfAgreements(api: AccplClient, search: string): Promise<Match[]> {
  const { items } = await newestAgreements(api, { search, limit: AGREEMENTS_READ });
  return items
    .filter(({ asset }) => contains(asset, search))
    .map(({ asset, collection }) => ({ kind: collection ? 'collection' : 'asset', name: asset }));
}

async function titlesOfCollections(api: AccplClient, text: string): Promise<Match[]> {
  const collections = await api.call('get', '/v1/collections', { query: { limit: TITLE_PAGES_READ } });
  const matches: Match[] = [];
  let pagesRead = 0;
  for (const { name } of collections.items) {
    let after: string | undefined;
    do {
      if (pagesRead++ === TITLE_PAGES_READ || matches.length >= MOST_PARTIAL_MATCHES) return matches;
      const { items, next } = await loadMembers(api, { kind: 'collection', name }, { after, limit: TITLES_ON_A_PAGE });
      for (const { member } of items) if (contains(member, text)) matches.push({ kind: 'asset', name: member });
      after = next ?? undefined;
    } while (after !== undefined);
  }
  return matches;
}
