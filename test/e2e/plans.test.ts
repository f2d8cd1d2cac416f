import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { positionsOf, searchDecisions } from '#history';
import { createPool } from '#ledger';
import { followersCaughtUp, runJob, succeed } from '../support/history.js';
import { removeFolder, startService, temporaryFolder, type Service } from '../support/index.js';
import { play } from '../support/plans.js';

const BOOK = 'urn:isbn:9780000000002';
const DAY_MS = 86_400_000;

let service: Service;
beforeAll(async () => void (service = await startService({ workers: true })));
afterAll(() => service.stop());

const decisions: any[] = [];
const accounts = (streams: number) =>
  `guard accounts for Dee about * with not[in[group[suspended]]] -> atOnce[${streams} per subject] =>_streams play.`;

/** The service's clock cannot be set, so an example's window is widened to hold today. */
const exampleText = (name: string) =>
  readFileSync(new URL(`../../examples/${name}.accpl`, import.meta.url), 'utf8')
    .replace(/from\[\d{4}/, 'from[2020')
    .replace(/until\[\d{4}/, 'until[2999');

async function issue(name: string) {
  expect(await succeed(service.post('/v1/agreements', exampleText(name)))).toMatchObject({ warnings: [] });
}

const fill = (roster: string, members: string[]) =>
  succeed(service.post(`/v1/${roster}/members`, { add: members.map((member) => ({ member })) }));

async function ask(subject: string, action: string, asset: string, more = {}) {
  decisions.push(await play(service, asset, { subject, action, ...more }));
  return decisions.at(-1);
}

const reasonFor = async (...asked: Parameters<typeof ask>) => (await ask(...asked)).reason;
const end = ({ license }: any, how: 'release' | 'refund') => succeed(service.post(`/v1/licenses/${license.id}/${how}`));

it('a streaming plan gives four streams at once, on five devices', async () => {
  await issue('premium');
  await fill('collections/films', ['Heat', 'Ran']);
  const watch = (device: string, more = {}) => ask('Alice', 'play', 'Heat', { context: { device }, ...more });
  expect(await watch('tv')).toMatchObject({
    reason: 'no_agreement',
    detail: 'No agreement covers this subject, asset and action.',
  });
  await fill('groups/premium', ['Alice', 'Bob']);
  expect(await reasonFor('Alice', 'play', 'Heat')).toBe('prerequisite_failed');

  const streams = [await watch('tv'), await watch('phone'), await watch('tablet'), await watch('laptop')];
  expect(streams.map(({ charged }) => charged.remaining)).toEqual([3, 2, 1, 0]);
  const [first] = streams;
  expect(Date.parse(first.license.leaseEndsAt) - Date.parse(first.time)).toBe(600_000);
  expect(first.endsAt).toBe(first.license.leaseEndsAt);
  const fifth = await watch('console');
  expect(fifth).toMatchObject({ status: 403, code: 'license_refused', reason: 'limit_reached' });
  expect(fifth.limits).toEqual([
    {
      agreement: 'premium',
      policy: 'watch',
      constraint: 'atOnce[4 per subject]',
      limit: 4,
      used: 4,
      resetsAt: first.license.leaseEndsAt,
    },
  ]);
  expect(await reasonFor('Bob', 'play', 'Ran', { context: { device: 'tv' } })).toBe('permitted');

  expect(await watch('console', { replaces: first.license.id })).toMatchObject({
    replaced: first.license.id,
    limits: [{ used: 4 }, { used: 5 }],
  });
  await end(streams[1], 'release');
  expect((await watch('projector')).limits).toMatchObject([
    { constraint: 'distinct[5 device per subject every P30D]', used: 5 },
  ]);
  expect((await watch('tv')).reason).toBe('permitted');

  const renew = async () => (await service.post(`/v1/licenses/${streams[2].license.id}/renew`)).body.reason;
  expect(await renew()).toBe('permitted');
  await succeed(service.delete('/v1/groups/premium/members/Alice'));
  expect([await renew(), (await watch('tv')).reason]).toEqual(['no_agreement', 'no_agreement']);
});

it('a paywall gives anyone five articles a month, which may be read again', async () => {
  await issue('meter');
  await fill('collections/articles', [...'abcdef']);
  const reads = [];
  for (const article of 'abcdeaf') reads.push(await ask('Visitor', 'read', article));
  expect(reads.map(({ reason }) => reason)).toEqual([...Array(6).fill('permitted'), 'limit_reached']);
  const refusedAt = new Date(reads[6].time);
  const nextMonth = new Date(Date.UTC(refusedAt.getUTCFullYear(), refusedAt.getUTCMonth() + 1));
  expect(reads[6].limits).toMatchObject([{ used: 5, resetsAt: nextMonth.toISOString() }]);
  expect(reads[0].license).not.toHaveProperty('leaseEndsAt');
  expect(await reasonFor('Another', 'read', 'f')).toBe('permitted');
  expect(await reasonFor('Visitor', 'read', 'unlisted')).toBe('no_agreement');
});

it('a library lends one copy, whose borrower reads it and prints 20 pages a day', async () => {
  await issue('library');
  await fill('groups/patrons', ['Alice', 'Bob']);
  expect(await reasonFor('Alice', 'read', BOOK)).toBe('prerequisite_failed');
  const loan = await ask('Alice', 'borrow', BOOK);
  expect(Date.parse(loan.license.leaseEndsAt) - Date.parse(loan.time)).toBe(21 * DAY_MS);
  expect(await reasonFor('Bob', 'borrow', BOOK)).toBe('limit_reached');
  expect((await ask('Alice', 'read', BOOK)).endsAt).toBe(loan.license.leaseEndsAt);
  expect((await ask('Alice', 'print', BOOK, { quantity: 15 })).charged.remaining).toBe(5);
  expect(await reasonFor('Alice', 'print', BOOK, { quantity: 6 })).toBe('limit_reached');
  const renewed = await succeed(service.post(`/v1/licenses/${loan.license.id}/renew`));
  expect(renewed.license.leaseEndsAt).toBe(loan.license.leaseEndsAt);

  await end(loan, 'release');
  expect(await reasonFor('Alice', 'read', BOOK)).toBe('prerequisite_failed');
  expect(await reasonFor('Bob', 'borrow', BOOK)).toBe('permitted');
});

it('a credit claims one audiobook a month, which outlasts the subscription but not the collection', async () => {
  await issue('credits');
  await fill('collections/audiobooks', ['Emma', 'Dune']);
  await end(await ask('Alice', 'claim', 'Dune'), 'refund');
  expect(await ask('Alice', 'claim', 'Emma')).toMatchObject({ endsAt: '2999-12-31T00:00:00.000Z' });
  expect(decisions.at(-1).license.leaseEndsAt).toBeNull();
  expect(await reasonFor('Alice', 'claim', 'Dune')).toBe('limit_reached');
  expect(await reasonFor('Alice', 'play', 'Dune')).toBe('prerequisite_failed');

  await succeed(service.put('/v1/agreements/alice-credits', exampleText('credits').replace('2999', '2020')));
  expect(await ask('Alice', 'play', 'Emma')).toMatchObject({ granted: true, endsAt: null });
  await succeed(service.delete('/v1/collections/audiobooks/members/Emma'));
  expect(await reasonFor('Alice', 'play', 'Emma')).toBe('no_agreement');
});

it('a guard caps streams over two purchases, and a suspension stops a renewal', async () => {
  const bought = (title: string) => `agreement for Dee about ${title} with true -> lease[PT1H max P1D] =>_p play.`;
  await succeed(service.post('/v1/agreements/batch', { agreements: [accounts(1), bought('one'), bought('two')] }));
  const first = await ask('Dee', 'play', 'one', { context: { territory: 'gb' } });
  expect(await ask('Dee', 'play', 'two')).toMatchObject({ status: 403, reason: 'limit_reached', guard: 'accounts' });
  const { stdout } = await service.cli(['check', 'Dee', 'play', 'two']);
  expect(stdout).toContain('Refused by guard accounts');
  expect(stdout).toContain(`there will be room again, at ${first.license.leaseEndsAt}`);

  await fill('groups/suspended', ['Dee']);
  const renewal = await service.post(`/v1/licenses/${first.license.id}/renew`);
  expect(renewal.body).toMatchObject({ status: 403, reason: 'prerequisite_failed', guard: 'accounts' });
  await end(first, 'release');
  const { items } = await succeed(service.get('/v1/subjects/Dee/entitlements?asset=two&limit=1'));
  expect(items).toMatchObject([{ asset: 'two', state: 'blocked' }]);
  const listed = await succeed(service.get('/v1/agreements?subject=Dee&forAsset=two'));
  expect(listed.items).toMatchObject([{ id: 'accounts', guard: true }, { asset: 'two' }]);
});

describe('that history', () => {
  let events: number;
  beforeAll(async () => void (events = await followersCaughtUp(service)));

  it('explains each decision by the members, meters and leases of its time', async () => {
    const replays = [];
    for (const { position, reason, charged, results, guards } of decisions) {
      replays.push((await succeed(service.get(`/v1/decisions/${position}`))).replay);
      expect(replays.at(-1), `at ${position}`).toMatchObject({ matches: true, reason, charged, results });
      expect(replays.at(-1).guards).toEqual(guards);
    }
    const [{ policies }] = replays.find(({ reason }) => reason === 'limit_reached').explanation;
    expect(policies[0].constraints).toMatchObject([
      { text: 'lease[PT10M max PT12H]', holds: true },
      { text: 'atOnce[4 per subject]', holds: false },
      { text: 'distinct[5 device per subject every P30D]', holds: true },
    ]);
  });

  it.each(['asc', 'desc'] as const)("finds a plan's decisions %s, a bounded span at a time", async (order) => {
    await followersCaughtUp(service);
    const pool = createPool(service.databaseUrl);
    onTestFinished(() => pool.end());
    const range = await positionsOf(pool, {});
    const pages: number[][] = [];
    for (let after: number | null | undefined; after !== null;) {
      const { events, next } = await searchDecisions(
        pool,
        { agreement: 'meter' },
        range,
        { order, after, limit: 3 },
        5,
      );
      pages.push(events.map(({ position }) => position));
      after = next;
    }
    const all = await succeed(service.get(`/v1/decisions?agreement=meter&order=${order}`));
    expect(all.items.length).toBeGreaterThan(5);
    expect(pages.flat()).toEqual(all.items.map(({ position }: any) => position));
    expect(pages).toContainEqual([]);
  });

  it('simulates a change of plan', async () => {
    const simulate = async (draft: string) => (await runJob(service, 'simulations', draft)).result;
    expect(await simulate(exampleText('premium'))).toMatchObject({ newlyGranted: 0, newlyRefused: 0 });
    const { examples } = await simulate(exampleText('meter').replace('distinct[5', 'distinct[4'));
    expect(examples).toMatchObject([{ request: { asset: 'e' }, simulated: { reason: 'limit_reached' } }]);
    const twoCopies = await simulate(exampleText('library').replace('atOnce[1]', 'atOnce[2]'));
    // Bob gets the second copy at once, and so cannot borrow it again later.
    expect(twoCopies).toMatchObject({ newlyGranted: 1, newlyRefused: 1 });
    expect((await simulate(accounts(2))).examples).toMatchObject([
      { recorded: { guard: 'accounts' }, simulated: { granted: true } },
    ]);
    // Its renewal would now be ambiguous, which must not end the job.
    const abroad = 'guard accounts for Dee about * with true -> not[oneOf[territory, {GB}]] =>_p play.';
    expect(await simulate(abroad)).toMatchObject({ unchanged: decisions.length });
    // The stream on the other title still has the guard's one seat.
    const more = await simulate('agreement for Dee about two with true -> lease[PT1H] =>_p play.');
    expect(more).toMatchObject({ decisions: 1, newlyGranted: 0 });
  });

  it('audits clean, rebuilds with no differences, and verifies offline', async () => {
    const audit = await runJob(service, 'audits');
    expect(audit.result).toMatchObject({ ok: true, events, findings: [] });
    expect((await runJob(service, 'rebuilds')).result).toMatchObject({ events, differences: [] });

    const folder = temporaryFolder();
    onTestFinished(() => removeFolder(folder));
    expect((await service.cli(['export', folder])).status).toBe(0);
    const [lines, checkpoint] = ['events.jsonl', 'checkpoint.txt'].map((name) => join(folder, name));
    const [key] = (await service.get('/v1/ledger/key')).body.split('\n');
    const verified = await service.cli(['verify', lines, '--checkpoint', checkpoint, '--key', key, '--json']);
    expect(JSON.parse(verified.stdout)).toMatchObject({ ok: true, events });
  }, 120_000);
});
