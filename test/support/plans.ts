import { succeed } from './history.js';
import type { HttpClient } from './http.js';
import { allItems } from './licensing.js';

/** Issues an agreement for anyone, whose id is also its asset, with one policy `p` to play. */
export const issuePlays = (api: HttpClient, name: string, prerequisite: string) =>
  succeed(api.post('/v1/agreements', playsText(name, prerequisite)));

export const amendPlays = (api: HttpClient, name: string, prerequisite: string) =>
  succeed(api.put(`/v1/agreements/${name}`, playsText(name, prerequisite)));

const playsText = (name: string, prerequisite: string) =>
  `agreement ${name} for * about ${name} with true -> ${prerequisite} =>_p play.`;

/** Gives the answer's body, be it a grant, a refusal or a problem. */
export async function play(api: HttpClient, asset: string, more: object = {}, idempotencyKey?: string) {
  const headers = idempotencyKey === undefined ? undefined : { 'idempotency-key': idempotencyKey };
  return (await api.post('/v1/licenses', { subject: 'Alice', action: 'play', asset, ...more }, headers)).body;
}

/** What `act` appends, as event types. */
export async function appendedBy(api: HttpClient, act: () => Promise<unknown>): Promise<string[]> {
  const { length } = await allItems(api, '/v1/ledger/events');
  await act();
  return (await allItems(api, '/v1/ledger/events')).slice(length).map(({ type }) => type);
}
