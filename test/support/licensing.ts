import { expect } from 'vitest';
import type { HttpClient } from './http.js';

/** Issues an agreement whose id is also its asset, for Alice and Bob, with one policy `p` to print. */
export async function issuePrints(api: HttpClient, name: string, prerequisite = 'true') {
  const id = JSON.stringify(name);
  const response = await api.post(
    '/v1/agreements',
    `agreement ${id} for {Alice, Bob} about ${id} with true -> ${prerequisite} =>_p print.`,
  );
  expect(response.status, JSON.stringify(response.body)).toBe(201);
  return response.body;
}

export function print(api: HttpClient, asset: string, extra: object = {}, idempotencyKey?: string) {
  const headers = idempotencyKey === undefined ? undefined : { 'idempotency-key': idempotencyKey };
  return api.post('/v1/licenses', { subject: 'Alice', action: 'print', asset, ...extra }, headers);
}

export async function allItems(api: HttpClient, path: string, limit = 1000) {
  const items: any[] = [];
  for (let after: string | null = ''; after !== null;) {
    const { body } = await api.get(
      `${path}${path.includes('?') ? '&' : '?'}limit=${limit}${after && `&after=${after}`}`,
    );
    items.push(...body.items);
    after = body.next;
  }
  return items;
}

export async function usesOf(api: HttpClient, id: string) {
  const usage = await allItems(api, `/v1/agreements/${encodeURIComponent(id)}/usage`);
  return usage.reduce((sum: number, { count }) => sum + count, 0);
}

export async function withKey(api: HttpClient, key: object) {
  const { body } = await api.post('/v1/keys', key);
  return Object.assign(api.as(body.secret), { id: body.id as string });
}
