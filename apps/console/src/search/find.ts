import { searchPattern } from '#accpl';
import type { AccplClient } from '#client';
import { newestAgreements } from '../agreements/newest-agreements.js';
import { loadMembers } from '../members/rosters.js';
import { ifFound } from '../service/api.js';
import type { Schemas } from '../service/types.js';
import type { NamedKind } from '../ui/links.js';
import { readOn } from './read-on.js';

export interface Match {
  readonly kind: Exclude<NamedKind, 'agreement'> | 'license';
  readonly name: string;
}

const ONE = { limit: 1 };
/** Enough to name a search's assets. The agreements themselves are paged. */
const AGREEMENTS_READ = 25;
const TITLES_READ = 25;

/** The subjects, assets, groups, collections and license that the text names. */
export async function findNames(api: AccplClient, text: string): Promise<{ matches: Match[]; hasMoreTitles: boolean }> {
  const [license, named, titles, ...exact] = await Promise.all([
    ifFound(api.call('get', '/v1/licenses/{id}', { params: { id: text } })),
    assetsOfAgreements(api, text),
    findTitles(api, text, TITLES_READ),
    ...spellingsOf(text).map((name) => exactMatches(api, name)),
  ]);
  const all: Match[] = [
    ...(license ? [{ kind: 'license', name: license.id } as const] : []),
    ...exact.flat(),
    ...named,
    ...titles.items.map(({ name }) => ({ kind: 'asset', name }) as const),
  ];
  return { matches: distinct(all), hasMoreTitles: titles.next !== null };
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

async function assetsOfAgreements(api: AccplClient, search: string): Promise<Match[]> {
  const { items } = await newestAgreements(api, { search, limit: AGREEMENTS_READ });
  const pattern = new RegExp(searchPattern(search), 'u');
  return items
    .filter(({ asset }) => pattern.test(asset))
    .map(({ asset, collection }) => ({ kind: collection ? 'collection' : 'asset', name: asset }));
}

export function findTitles(api: AccplClient, search: string, limit: number): Promise<Schemas['AssetPage']> {
  return readOn((after) => api.call('get', '/v1/assets', { query: { search, after, limit } }));
}
