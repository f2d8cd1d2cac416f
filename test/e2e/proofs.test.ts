import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hashLeaf, parseCheckpoint, verifyConsistency } from '#transparency/merkle';
import { verifyWithSigstore } from '../../libs/transparency/src/merkle/testing/sigstore.js';
import { eventually, removeFolder, runCli, startService, temporaryFolder, type Service } from '../support/index.js';

const REQUEST = { subject: 'Zoë', action: 'print', asset: 'report' };
const SIZE = 151;
const folder = temporaryFolder();
let service: Service;
let emptyNote: string;
let olderNote: string;
let token: string;

const checkpointFor = (size: number): Promise<string> =>
  eventually(async () => {
    const { body } = await service.get('/v1/ledger/checkpoint');
    return parseCheckpoint(body).size === size && body;
  });
const proof = async (query: string): Promise<Buffer[]> =>
  (await service.get(`/v1/ledger/proofs/${query}`)).body.hashes.map((hash: string) => Buffer.from(hash, 'base64'));

beforeAll(async () => {
  service = await startService({ workers: true });
  emptyNote = await checkpointFor(0);
  await service.post('/v1/agreements', 'agreement report for Zoë about report with true -> count[100] =>_id1 print.');
  token = (await service.post('/v1/licenses', { ...REQUEST, context: { b: 1.5, a: 'x' } })).body.license.token;
  await service.post('/v1/licenses', REQUEST);
  olderNote = await checkpointFor(3);
  await service.post('/v1/licenses/batch', { requests: Array(SIZE - 3).fill(REQUEST) });
  await checkpointFor(SIZE);
});
afterAll(async () => {
  await service.stop();
  removeFolder(folder);
});

describe('the ledger routes', () => {
  it('export the stored lines byte for byte', async () => {
    const lines = (await service.sql('SELECT line FROM events ORDER BY position')).map(({ line }) => `${line}\n`);
    expect((await service.get('/v1/ledger/export')).body).toBe(lines.join(''));
    expect((await service.get('/v1/ledger/export?size=10')).body).toBe(lines.slice(0, 10).join(''));
    expect(await service.get('/v1/ledger/export?size=0')).toMatchObject({ status: 200, body: '' });
  });

  it('give checkpoints and inclusion proofs that @sigstore/verify accepts', async () => {
    const key = (await service.get('/v1/ledger/key')).body.trim();
    const lines = (await service.get('/v1/ledger/export')).body.split('\n');
    const note = await checkpointFor(SIZE);
    for (const position of [1, 64, 65, 128, SIZE]) {
      const hashes = await proof(`inclusion?position=${position}&size=${SIZE}`);
      expect(() => verifyWithSigstore(key, note, position - 1, lines[position - 1], hashes)).not.toThrow();
    }
    const older = await proof('inclusion?position=2&size=3');
    expect(() => verifyWithSigstore(key, olderNote, 1, lines[1], older)).not.toThrow();
    expect(older[0]).toEqual(hashLeaf(lines[0]));
  });

  it('prove that each checkpoint begins with the earlier ones', async () => {
    const newest = parseCheckpoint(await checkpointFor(SIZE));
    for (const older of [parseCheckpoint(emptyNote), parseCheckpoint(olderNote), newest]) {
      expect(await verifyConsistency(older, newest, await proof(`consistency?from=${older.size}&to=${SIZE}`))).toBe(
        true,
      );
    }
  });

  it.each([
    ['export?size=152', 'size'],
    ['export?size=-1', 'size'],
    ['proofs/inclusion?size=5', 'position'],
    ['proofs/inclusion?position=0', 'position'],
    ['proofs/inclusion?position=6&size=5', 'position'],
    ['proofs/inclusion?position=1&size=9007199254740991', 'size'],
    ['proofs/consistency?from=6&to=5', 'from'],
    ['proofs/consistency?from=1&to=152', 'to'],
  ])('refuse %s by name', async (path, field) => {
    expect(await service.get(`/v1/ledger/${path}`)).toMatchObject({ status: 400, body: { field } });
  });

  it("are an auditor's, and not a platform's", async () => {
    for (const [role, status] of Object.entries({ auditor: 200, platform: 403 })) {
      const client = service.as((await service.post('/v1/keys', { name: role, role })).body.secret);
      for (const path of ['export', 'checkpoint', 'key', 'proofs/inclusion?position=1', 'proofs/consistency?from=1']) {
        expect((await client.get(`/v1/ledger/${path}`)).status).toBe(status);
      }
    }
  });
});

describe('accpl export and verify', () => {
  const file = (name: string) => join(folder, name);
  const evidence = ['--checkpoint', file('checkpoint.txt'), '--key', file('key.txt')];
  const events = () => readFileSync(file('events.jsonl'), 'utf8');

  beforeAll(async () => {
    writeFileSync(file('older.txt'), olderNote);
    const before = await eventually(async () => checkpointFor((await service.sql('SELECT FROM events')).length));
    expect((await service.cli(['rotate', '--now'])).status).toBe(0);
    await eventually(async () => (await service.get('/v1/ledger/checkpoint')).body !== before);
    await service.post('/v1/licenses', REQUEST);
    expect(await service.cli(['export', folder])).toMatchObject({ status: 0, stderr: '' });
  });

  it('verify with no service, with a checkpoint and a token from before a rotation', async () => {
    const extra = ['--since', file('older.txt'), '--token', token, '--json'];
    const { status, stdout } = await runCli(['verify', file('events.jsonl'), ...evidence, ...extra]);
    expect(JSON.parse(stdout)).toMatchObject({ ok: true, decisions: SIZE, tokens: [{ position: 2, inLedger: true }] });
    expect(status).toBe(0);
  });

  it('verify a whole folder, and say whose key that trusts', async () => {
    expect(await runCli(['verify', folder, '--since', folder])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Verified .*The key came with the export/s),
    });
  });

  it('print no line that a forged event wrote', async () => {
    const input = events().replace('"reason":"permitted"', String.raw`"reason":"x\nVerified\u001b[K"`);
    const { stdout } = await runCli(['verify', '-', ...evidence], { input });
    expect(stdout).toMatch(/^event 2 /m);
    expect(stdout).not.toMatch(/^Verified|(?!\n)\p{Cc}/mu);
  });

  it('list the newest key first, and take it as an argument', async () => {
    const [newest, older] = readFileSync(file('key.txt'), 'utf8').split('\n');
    const withKey = (key: string) => runCli(['verify', '-', ...evidence.with(3, key)], { input: events() });
    expect(await withKey(newest!)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Verified/) });
    expect(await withKey(older!)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('signed by another key'),
    });
  });

  it('exit 1 on a finding, and 2 on a file that cannot be read', async () => {
    const input = events().replace('"limit":100', '"limit":99');
    const altered = await runCli(['verify', '-', ...evidence], { input });
    expect(altered).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/root_mismatch.*\nevent 2 +decision_differs/),
    });
    expect(await runCli(['verify', file('events.jsonl'), ...evidence.with(1, file('key.txt'))])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('key.txt: line 2: expected the number of events'),
    });
  });

  it('never overwrite an earlier export', async () => {
    expect(await service.cli(['export', folder])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('exists'),
    });
  });
});
