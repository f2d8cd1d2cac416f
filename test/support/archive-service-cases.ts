import { randomUUID } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { openStore, segmentName } from '#archive/store';
import type { ArchivePlace } from './archive-cases.js';
import { eventually, startService, type Service, type ServiceProcess } from './index.js';
import { issuePrints, print, withKey } from './licensing.js';

const BRIEF = { ACCPL_RETAIN_SECONDS: '1', ACCPL_REFUND_WINDOW_SECONDS: '1', ACCPL_TOKEN_LIFETIME_SECONDS: '1' };
/** Each needs the ninth segment, which lies past an export's first page. */
const PATHS = [
  '/v1/ledger/events?after=2000&limit=350',
  '/v1/ledger/proofs/inclusion?position=2100&size=2401',
  '/v1/ledger/proofs/consistency?from=10&to=2200',
];
const [EXPORT, USAGE] = ['/v1/ledger/export?size=2401', '/v1/reports/usage?by=asset&through=2401'];

/** These run in order, on one ledger. */
export function archiveServiceCases(place: ArchivePlace) {
  const prefix = randomUUID();
  let service: Service, worker: ServiceProcess, expected: unknown[];
  const archive = async () => (await service.get('/v1/ledger/archive')).body;
  const answers = () => Promise.all([EXPORT, ...PATHS].map(async (path) => (await service.get(path)).body));

  beforeAll(async () => {
    service = await startService({
      env: { ACCPL_ARCHIVE_URL: place.urlOf(prefix), ACCPL_ARCHIVE_SEGMENT_EVENTS: '256' },
    });
    await issuePrints(service, 'book');
    const requests = Array(800).fill({ subject: 'Alice', action: 'print', asset: 'book' });
    for (let batch = 0; batch < 3; batch++) await service.post('/v1/licenses/batch', { requests });
  });
  afterAll(() => service.stop());

  it('catches up with a ledger that is running, and says how far it is to those who may know', async () => {
    worker = await service.startWorker();
    await eventually(async () => (await archive()).archivedThrough === 2304);
    await worker.stop();
    expect(await archive()).toEqual({ archivedThrough: 2304, prunedThrough: 0, error: null });
    expect((await service.get('/metrics')).body).toMatch(/^accpl_archive_lag_events 97$/m);
    const platform = await withKey(service, { name: 'shop', role: 'platform' });
    expect((await platform.get('/v1/ledger/archive')).status).toBe(403);
    expected = await answers();

    worker = await service.startWorker(BRIEF);
    expect(worker.output).toContain('ACCPL_RETAIN_SECONDS is under a day');
    await eventually(async () => (await service.sql('SELECT FROM events WHERE position <= 2304 LIMIT 1')).length === 0);
  });

  it('names a damaged segment in each process and thread, and answers as before once it is back', async () => {
    const name = segmentName(2049);
    const whole = await buffer((await openStore(place.urlOf(prefix)).read(name))!);
    await place.overwrite(prefix, name, whole.subarray(0, 1000));
    const problem = { status: 503, code: 'archive_unavailable', detail: expect.stringContaining(name) };
    for (const path of [...PATHS, USAGE]) expect((await service.get(path)).body, path).toMatchObject(problem);
    // Once its first bytes have gone out, an export can only be broken off.
    expect([503, 'terminated']).toContain(
      await service.get(EXPORT).then(
        ({ status }) => status,
        ({ message }) => message,
      ),
    );
    for (const command of [['export', `${service.env.ACCPL_DATA_DIR}/export`], ['audit']]) {
      expect(await service.cli(command)).toMatchObject({ status: 2, stderr: expect.stringContaining(name) });
    }

    await place.overwrite(prefix, name, whole);
    expect(await answers()).toEqual(expected);
    expect((await service.get(USAGE)).body.items).toMatchObject([{ key: { asset: 'book' }, granted: 2400 }]);
  });

  it('mends the tiles that vouch for a segment in a rebuild', async () => {
    await service.sql('UPDATE tree_tiles SET hashes = overlay(hashes PLACING sha256(hashes) FROM 1) WHERE tier = 1');
    expect(await service.cli(['rebuild'])).toMatchObject({ status: 0 });
    expect(await service.cli(['audit'])).toMatchObject({ status: 0 });
  });

  it('refuses to start without its archive or with another segment size, but starts where it is away', async () => {
    await worker.stop();
    await expect(service.startApi({ ACCPL_ARCHIVE_URL: '' })).rejects.toThrow(/with 2:[^]*Set ACCPL_ARCHIVE_URL/);
    await expect(service.startWorker({ ACCPL_ARCHIVE_SEGMENT_EVENTS: '512' })).rejects.toThrow(
      /with 2:[^]*fixed it at 256/,
    );
    const away = { ACCPL_ARCHIVE_URL: place.urlOf('nowhere') };
    const [api] = await Promise.all([service.startApi(away), service.startWorker(away)]);
    await eventually(async () => (await archive()).error !== null);
    expect((await service.cli(['decisions'])).stderr).toContain('Earlier ones are only in the archive');
    expect(await service.cli(['archive'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(
        /^Archived: events 1 to 2304\nPruned: +events 1 to 2304\n.*is missing.*bring it back/,
      ),
    });
    expect((await api.get('/metrics')).body).toMatch(/^accpl_archive_failing 1$/m);
    expect((await api.get(EXPORT)).body).toMatchObject({ status: 503, code: 'archive_unavailable' });
    expect((await print(api, 'book')).status).toBe(201);
  });
}
