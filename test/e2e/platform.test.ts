import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { followersCaughtUp, succeed } from '../support/history.js';
import { eventually, installPackedClient, runCli, startService } from '../support/index.js';
import { startReceiver } from '../support/receiver.js';

const HOUR_MS = 3_600_000;
const [KID, KEY] = ['ab', 'cd'].map((byte) => Buffer.from(byte.repeat(16), 'hex'));

it('runs a shop on one platform key and the packed client, with a webhook and a statement that can be checked', async () => {
  const service = await startService({ workers: true, env: { ACCPL_WEBHOOK_ALLOW_PRIVATE: 'true' } });
  onTestFinished(service.stop);
  const packed = await installPackedClient();
  onTestFinished(packed.remove);
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  const clientFor = async (key: object) =>
    new packed.client.AccplClient({ url: service.url, key: (await succeed(service.post('/v1/keys', key))).secret });

  // An admin sets the business up, once.
  const plan = `agreement premium for group[premium] about collection[films]
    with true -> and[lease[PT10M max PT12H], atOnce[2 per subject]] =>_watch play.`;
  await succeed(service.post('/v1/agreements', plan));
  await succeed(service.post('/v1/collections/films/members', { add: [{ member: 'acme-dawn' }, { member: 'indie' }] }));
  await succeed(service.put(`/v1/assets/acme-train/content-keys/${KID.toString('hex')}`, { key: KEY.toString('hex') }));
  const types = ['LimitReached', 'LicenseRefunded'];
  const { secret } = await succeed(service.post('/v1/webhooks', { url: receiver.url, types }));
  const shop = await clientFor({
    name: 'shop',
    role: 'platform',
    issue: true,
    groups: ['premium'],
    entitlements: true,
  });
  const acme = await clientFor({
    name: 'acme',
    role: 'reporter',
    assetPrefix: 'acme-',
    dimensions: ['context.territory'],
  });

  const use = async (action: string, asset: string) => {
    const decision = await shop.requestLicense({ subject: 'Alice', action, asset, context: { territory: 'GB' } });
    if (!decision.granted) throw new Error(`${action} ${asset}: ${decision.reason}`);
    return decision;
  };
  const entitlements = async () => {
    const found: string[] = [];
    for await (const { agreement, action, state } of shop.entitlements('Alice'))
      found.push(`${agreement} ${action} ${state}`);
    return found.sort();
  };

  await expect(use('play', 'acme-dawn')).rejects.toThrow('no_agreement');
  await shop.join({ group: 'premium' }, 'Alice', { until: '2999-01-01' });
  await shop.issue(`agreement order-1041 for Alice about acme-train with true -> and[
    and[until[2999-01-01], count[1], lease[PT48H]] =>_start start,
    holds[start] =>_watch play
  ].`);
  expect(await entitlements()).toEqual([
    'order-1041 play conditional',
    'order-1041 start available',
    'premium play available',
  ]);

  const start = await use('start', 'acme-train');
  const play = await use('play', 'acme-train');
  expect(Date.parse(play.endsAt!) - Date.parse(start.time)).toBe(48 * HOUR_MS);
  expect(await entitlements()).toEqual([
    'order-1041 play available',
    'order-1041 start used_up',
    'premium play available',
  ]);
  const { keys } = await succeed(
    service.as(play.license.token).post('/v1/clearkey', { kids: [KID.toString('base64url')] }),
  );
  expect(keys).toMatchObject([{ k: KEY.toString('base64url') }]);

  const failed = await use('play', 'acme-dawn');
  await shop.refund(failed.license.id);
  await use('play', 'acme-dawn');
  await use('play', 'indie');

  await eventually(() => receiver.deliveries.length >= 2);
  expect(receiver.verified(secret)).toMatchObject([
    { type: 'LimitReached', data: { position: start.position } },
    { type: 'LicenseRefunded', data: { data: { license: failed.license.id } } },
  ]);

  const by = 'asset,action,context.territory';
  const statement = await acme.usageReport({ by });
  expect(
    statement.items.map(({ key, granted, refunded, net }) => [...Object.values(key), granted, refunded, net]),
  ).toEqual([
    ['acme-dawn', 'play', 'GB', 2, 1, 1],
    ['acme-train', 'play', 'GB', 1, 0, 1],
    ['acme-train', 'start', 'GB', 1, 0, 1],
  ]);

  await followersCaughtUp(service);
  const folder = join(packed.project, 'export');
  const verifierKey = (await succeed(service.get('/v1/ledger/key'))).trim();
  await service.cli(['export', folder]);
  await service.kill();
  const offline = await runCli([
    'report',
    '--events',
    folder,
    '--key',
    verifierKey,
    '--by',
    by,
    '--asset-prefix',
    'acme-',
    '--json',
  ]);
  expect(offline.status, offline.stderr).toBe(0);
  expect(JSON.parse(offline.stdout)).toEqual(statement);
}, 120_000);
