import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, expect, it } from 'vitest';
import { formatHead, segmentName } from '#archive/store';
import { Claim } from '#ledger/embedded';
import { consistencyPath, formatVerifierKey, hashLeaf, rootOf } from '#transparency/merkle';
import { HonestLedger } from '../../libs/audit/src/verifier/testing/honest-ledger.js';
import { newSigner } from '../../libs/transparency/src/merkle/testing/signer.js';
import { removeFolder, runCli, temporaryFolder } from '../support/index.js';

const SEGMENT = 512;
const root = temporaryFolder();
afterAll(() => removeFolder(root));

const signer = await newSigner();
const ledger = new HonestLedger();
ledger.issue('agreement a for Zoë about x with true -> count[1000] =>_p play.');
while (ledger.events.length < 3 * SEGMENT + 10) ledger.ask('Zoë', 'play', 'x');
const { lines } = ledger;
const leaves = lines.map((line) => hashLeaf(line));
const textOf = (start: number, end: number) => `${lines.slice(start, end).join('\n')}\n`;
const noteOf = (size: number) => signer.checkpoint({ size, root: rootOf(leaves.slice(0, size)) });

let folders = 0;
function folderWith(files: Record<string, string | Buffer>) {
  const folder = join(root, String(folders++));
  fs.mkdirSync(join(folder, 'events'), { recursive: true });
  for (const [name, bytes] of Object.entries({ 'key.txt': formatVerifierKey(signer.key), ...files })) {
    fs.writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

/** It has all three segments, however few its head counts. */
function archiveOf(segments: number, size = segments * SEGMENT + 10) {
  const through = segments * SEGMENT;
  const proof = consistencyPath(through, size).map(({ start, end }) => rootOf(leaves.slice(start, end)));
  const packed = [0, SEGMENT, 2 * SEGMENT].map((at) => [segmentName(at + 1), gzipSync(textOf(at, at + SEGMENT))]);
  return folderWith({ 'head.txt': formatHead({ through, proof, note: noteOf(size) }), ...Object.fromEntries(packed) });
}

const exportOf = (size: number, text = textOf(0, size)) =>
  folderWith({ 'events.jsonl': text, 'checkpoint.txt': noteOf(size) });

function changed(folder: string, name: string, change: (bytes: Buffer) => Buffer | string | undefined) {
  const bytes = change(fs.readFileSync(join(folder, name)));
  if (bytes === undefined) fs.rmSync(join(folder, name));
  else fs.writeFileSync(join(folder, name), bytes);
  return folder;
}
const inText = (change: (text: string) => string) => (bytes: Buffer) => gzipSync(change(gunzipSync(bytes).toString()));
const saying = (status: number, text: string) => ({
  status,
  [status === 2 ? 'stderr' : 'stdout']: expect.stringContaining(text),
});

it('verifies an archive as far as its head goes, and reports from it as from an export', async () => {
  const archive = changed(archiveOf(2), 'head.txt', (head) => `\uFEFF${head.toString().replaceAll('\n', ' \r\n')}`);
  const other = formatVerifierKey((await newSigner()).key);
  const [verified, fromArchive, fromExport, ...refused] = await Promise.all([
    runCli(['verify', archive, '--since', join(archiveOf(1), 'head.txt')]),
    runCli(['report', '--events', pathToFileURL(archive).href, '--csv']),
    runCli(['report', '--events', exportOf(2 * SEGMENT), '--csv']),
    runCli(['verify', archive, '--key', other]),
    runCli(['verify', archive, '--since', archiveOf(3)]),
  ]);
  expect(verified).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Verified 1,024 events.*10 later events.*older/s),
  });
  expect(fromArchive).toMatchObject({ status: 0, stdout: fromExport.stdout });
  expect(fromArchive.stdout).toContain('1000');
  expect(refused).toMatchObject([saying(1, 'signed by another key'), saying(2, 'the archive ends at event 1024')]);
});

it('names a segment that is missing or damaged, and finds one that was altered, or a wrong proof', async () => {
  const second = segmentName(SEGMENT + 1);
  const archives = [
    changed(archiveOf(3), second, () => undefined),
    changed(archiveOf(3), second, (bytes) => bytes.subarray(0, -20)),
    changed(
      archiveOf(3),
      second,
      inText((text) => text.replace(/.*\n/, '')),
    ),
    changed(
      archiveOf(3),
      second,
      inText((text) => text.replace(/(lic_\d+_)./, '$1z')),
    ),
    changed(archiveOf(3), 'head.txt', (head) => head.toString().replace('old 1536', 'old 1024')),
  ];
  expect(await Promise.all(archives.map((archive) => runCli(['verify', archive])))).toMatchObject([
    saying(2, `${second} is missing`),
    saying(2, `${second} is damaged`),
    saying(2, `${second} has 511 lines`),
    saying(1, 'root_mismatch'),
    saying(1, 'root_mismatch'),
  ]);
});

it('carries a state on through exports and archives, and reads nothing before its end', async () => {
  const state = join(root, 'state');
  const spoiled = Buffer.from(textOf(0, 800)).fill(0xff, 0, 9);
  const steps = [
    [exportOf(600), 0, 600],
    [exportOf(700, textOf(0, 700).replaceAll('\n', '\r\n')), 600, 700],
    [changed(exportOf(800), 'events.jsonl', () => spoiled), 700, 800],
    [changed(archiveOf(2), segmentName(1), () => 'spoiled'), 800, 1024],
    [changed(archiveOf(3), segmentName(SEGMENT + 1), () => undefined), 1024, 1536],
  ] as const;
  for (const [folder, resumedAfter, events] of steps) {
    const { stdout, stderr } = await runCli(['verify', folder, '--state', state, '--json']);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({ ok: true, resumedAfter, events, decisions: events - 1 });
  }
  expect(fs.readdirSync(root).filter((name) => name.startsWith('state'))).toEqual(['state']);
});

it('leaves alone a file that is no state, and a state that another run is using', async () => {
  const [folder, state] = [exportOf(5), join(root, 'shared')];
  const notes = join(folder, 'key.txt');
  expect(await runCli(['verify', folder, '--state', notes])).toMatchObject(saying(2, 'is not one that accpl saved'));
  expect(fs.readFileSync(notes, 'utf8')).toBe(formatVerifierKey(signer.key));
  const claim = new Claim(`${state}.lock`);
  expect(await runCli(['verify', folder, '--state', state])).toMatchObject(saying(2, 'is using the state'));
  claim.release();
});
