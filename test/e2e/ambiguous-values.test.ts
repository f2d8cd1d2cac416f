import { afterAll, beforeAll, expect, it } from 'vitest';
import { startService, type Service } from '../support/index.js';

let service: Service;
let films = 0;

beforeAll(async () => void (service = await startService()));
afterAll(() => service.stop());

const NOT_IN_GB = 'Alice about ASSET with not[oneOf[territory, {GB}]] -> true =>_p play';
const ANYWHERE = 'Alice about ASSET with true -> true =>_p play';
const countEvents = async () => (await service.sql('SELECT count(*) FROM events'))[0].count;

async function requestUnder(deals: string[], territory: string) {
  const asset = `film${++films}`;
  for (const deal of deals) {
    const text = `agreement for ${deal.replace('ASSET', asset)}.`;
    expect((await service.post('/v1/agreements?allowConflict=true', text)).status).toBe(201);
  }
  return { subject: 'Alice', action: 'play', asset, context: { territory } };
}

it.each([
  ['an exclusion', [NOT_IN_GB], 'gb'],
  ["a policy's exclusion", ['* about ASSET with true -> not[oneOf[territory, {FR, GB}]] =>_p play'], 'gB'],
  ["another's exclusivity", [ANYWHERE, 'Bob about ASSET with oneOf[territory, {GB}] |-> true =>_p play'], 'gb'],
])('a code that gets round %s by its case is refused, naming both spellings', async (_what, deals, given) => {
  const request = await requestUnder(deals, given);
  const before = await countEvents();
  const problem = { code: 'ambiguous_value', detail: expect.stringMatching(`"${given}".*"GB"`) };
  for (const path of ['/v1/licenses', '/v1/check']) {
    expect(await service.post(path, request)).toMatchObject({ status: 400, body: problem });
    expect((await service.post(`${path}/batch`, { requests: [request] })).body.items).toMatchObject([problem]);
  }
  expect(await countEvents()).toBe(before);
});

it.each([
  ['is not listed in any case', [NOT_IN_GB], 'fr', 201],
  ['another agreement permits either way', [NOT_IN_GB, ANYWHERE], 'gb', 201],
  ['is longer than a code', [NOT_IN_GB.replace('GB', 'EMEA')], 'emea', 201],
  ['is refused as it is written', ['Alice about ASSET with oneOf[territory, {GB}] -> true =>_p play'], 'gb', 403],
])('a value that %s gets a decision', async (_what, deals, given, status) => {
  expect((await service.post('/v1/licenses', await requestUnder(deals, given))).status).toBe(status);
});
