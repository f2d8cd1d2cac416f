import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { eventually, startService, type Service } from '../support/index.js';

let service: Service;
beforeAll(async () => void (service = await startService({ workers: true })));
afterAll(() => service.stop());

/** Issues an example, and gives a function that requests a license on its asset. */
async function issued(name: string, edit = (text: string) => text) {
  const text = readFileSync(new URL(`../../examples/${name}.accpl`, import.meta.url), 'utf8');
  const { status, body } = await service.post('/v1/agreements', edit(text));
  expect([status, body.warnings]).toEqual([201, []]);
  return async (subject: string, action: string, more = {}) =>
    (await service.post('/v1/licenses', { subject, action, asset: body.asset, ...more })).body.reason;
}

it('the report may be printed twice, by Alice only', async () => {
  const ask = await issued('report');
  expect(await ask('Bob', 'print')).toBe('prerequisite_failed');
  expect(await ask('Alice', 'print')).toBe('permitted');
  expect(await ask('Alice', 'print')).toBe('permitted');
  expect(await ask('Alice', 'print')).toBe('limit_reached');
});

it('a rental is checked out once, and plays', async () => {
  const ask = await issued('rental');
  expect(await ask('Alice', 'rent')).toBe('permitted');
  expect(await ask('Alice', 'play')).toBe('permitted');
  expect(await ask('Alice', 'rent')).toBe('limit_reached');
});

it('a rental, its 48 hours cut to a second, runs out', async () => {
  const ask = await issued('rental', (text) =>
    text.replace('agreement rental for Alice', 'agreement short for Bob').replace('PT48H', 'PT1S'),
  );
  expect(await ask('Bob', 'play')).toBe('permitted');
  await eventually(async () => (await ask('Bob', 'play')) === 'prerequisite_failed');
});

it('a purchase opens once it is paid in full, and closes with a chargeback', async () => {
  const ask = await issued('purchase');
  const pay = (amount: string) =>
    service.post('/v1/agreements/purchase/payments', { subject: 'Alice', amount, currency: 'EUR' });
  await pay('9.98');
  expect(await ask('Alice', 'read')).toBe('prerequisite_failed');
  const cent = await pay('0.01');
  expect(await ask('Alice', 'read')).toBe('permitted');
  await service.post(`/v1/agreements/purchase/payments/${cent.body.id}/reverse`);
  expect(await ask('Alice', 'read')).toBe('prerequisite_failed');
});

it('a family shares ten prints, four of them the children’s', async () => {
  const ask = await issued('family');
  expect(await ask('Charlie', 'print', { quantity: 4 })).toBe('permitted');
  expect(await ask('Dana', 'print')).toBe('limit_reached');
  expect(await ask('Alice', 'print', { quantity: 6 })).toBe('permitted');
  expect(await ask('Bob', 'print')).toBe('limit_reached');
});

it('a stream keeps to its territories and to 1080p', async () => {
  const ask = await issued('stream');
  expect(await ask('Alice', 'play', { context: { territory: 'CA', resolution: 1080 } })).toBe('permitted');
  for (const context of [
    { territory: 'CA', resolution: 2160 },
    { territory: 'GB', resolution: 720 },
    { resolution: 720 },
  ]) {
    expect(await ask('Alice', 'play', { context })).toBe('prerequisite_failed');
  }
});

it('a press photo is for the newspaper that gave the credit', async () => {
  const ask = await issued('press-photo');
  await service.post('/v1/agreements/press-photo/attributions', { subject: 'Daily Post', to: 'Acme Press' });
  expect(await ask('Daily Post', 'publish')).toBe('permitted');
  expect(await ask('Evening Star', 'publish')).toBe('prerequisite_failed');
});

it('an exclusive deal shuts others out of its territories, and of no others', async () => {
  const ask = await issued('exclusive');
  await issued('exclusive', (text) =>
    text.replace('exclusive for Northlight', 'france for Southwind').replace('{GB, IE}', '{FR}'),
  );
  expect(await ask('Northlight', 'broadcast', { context: { territory: 'GB' } })).toBe('permitted');
  expect(await ask('Southwind', 'broadcast', { context: { territory: 'GB' } })).toBe('exclusive');
  expect(await ask('Southwind', 'broadcast', { context: { territory: 'FR' } })).toBe('permitted');
});

it('an audit of that history is clean', async () => {
  const { items } = (await service.get('/v1/ledger/events?limit=1000')).body;
  const decisions = items.filter(({ type }: any) => /^License(Granted|Refused)$/.test(type)).length;
  const { id } = (await service.post('/v1/audits')).body;
  const audit = await eventually(async () => {
    const { body } = await service.get(`/v1/audits/${id}`);
    return ['completed', 'failed'].includes(body.status) && body;
  });
  expect(audit.result).toMatchObject({ ok: true, decisions, findings: [] });
});
