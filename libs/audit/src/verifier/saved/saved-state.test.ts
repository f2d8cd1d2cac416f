import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { hashLeaf, parseCheckpoint, rootOf } from '#transparency/merkle';
import { newSigner } from '../../../../transparency/src/merkle/testing/signer.js';
import { SavedState, verifyExport, type Evidence } from '../index.js';
import { HonestLedger, plans } from '../testing/honest-ledger.js';
import { BlockFile } from './block-file.js';
import { SavedMap } from './saved-map.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'accpl-test-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
let files = 0;
const newPath = () => join(folder, String(files++));

const signer = await newSigner();
const sign = (lines: string[]) =>
  parseCheckpoint(signer.checkpoint({ size: lines.length, root: rootOf(lines.map((line) => hashLeaf(line))) }));

const ledger = new HonestLedger();
ledger.issue('agreement report for Zoë about report with true -> count[1] =>_id1 print.');
const grant = ledger.ask('Zoë', 'print', 'report');
plans(ledger);
ledger.refund(grant);
const lastGrant = ledger.ask('Zoë', 'print', 'report');
const honest = ledger.lines;
ledger.repeatGrant(lastGrant);
const overGranted = ledger.lines;

async function verify(path: string, lines: string[], extra: Partial<Evidence> = {}, release = '1.0.0') {
  const state = new SavedState(path, release);
  const leftOut = Math.max(0, Math.min(lines.length, state.progress?.mark.position ?? 0) - 1);
  const chunks = Readable.from([Buffer.from(lines.slice(leftOut).join('\n'))]);
  const evidence = { checkpoint: sign(lines), keys: [signer.key], ...extra };
  return verifyExport(chunks, evidence, { state, leftOut }).finally(() => state.close());
}

async function savedAt(position: number) {
  const path = newPath();
  expect(await verify(path, honest.slice(0, position))).toMatchObject({ ok: true, resumedAfter: 0 });
  return path;
}

it('carries on after every event, and a finding leaves it as it was', async () => {
  const path = newPath();
  expect((await verify(path, overGranted)).ok).toBe(false);
  expect(fs.readdirSync(folder)).toEqual([]);
  for (let size = 1; size <= honest.length; size++) {
    expect(await verify(path, honest.slice(0, size))).toMatchObject({
      findings: [],
      events: size,
      resumedAfter: size - 1,
    });
  }
  const before = fs.readFileSync(path);
  expect((await verify(path, overGranted)).findings).toMatchObject([
    { type: 'decision_differs', position: honest.length + 1 },
  ]);
  expect(await verify(path, honest)).toMatchObject({ ok: true, decisions: 4 });
  expect(fs.readFileSync(path).equals(before)).toBe(true);
});

it('finds a history that was rewritten behind it', async () => {
  const rewritten = honest.with(0, honest[0]!.replace('10:00:00', '09:00:00'));
  expect((await verify(newPath(), rewritten)).ok).toBe(true);
  for (const size of [3, 5]) {
    expect((await verify(await savedAt(3), rewritten.slice(0, size))).findings).toMatchObject([
      { type: 'root_mismatch' },
    ]);
  }
});

it('refuses another release, another ledger, fewer events, and what only earlier events could show', async () => {
  const [path, since] = [newPath(), sign(honest.slice(0, 2))];
  for (const size of [4, 5, 6]) expect((await verify(path, honest.slice(0, size), { since })).ok).toBe(true);
  const forked = sign(['a', 'b']);
  expect((await verify(path, honest, { since: forked })).findings).toMatchObject([{ type: 'inconsistent_checkpoint' }]);
  await expect(verify(path, honest, {}, '1.0.1')).rejects.toThrow(/another release of accpl \(1.0.0\).*new file/);
  await expect(verify(path, honest, { checkpoint: { ...sign(honest), origin: 'x' } })).rejects.toThrow(
    /not of x.*new file/,
  );
  await expect(verify(path, honest.slice(0, 5))).rejects.toThrow('is at event 6, but these events end at 5');
  await expect(verify(path, honest, { since: sign(honest.slice(0, 3)) })).rejects.toThrow('without --state');
  await expect(verify(path, honest, { tokens: [{ jti: 'x', position: 6 }] })).rejects.toThrow('without --state');
});

it('is still good after a save that was cut off', async () => {
  const path = await savedAt(2);
  const before = fs.readFileSync(path);
  await verify(path, honest);
  const added = fs.readFileSync(path).subarray(before.length);
  for (const length of [1, added.length >> 1, added.length]) {
    fs.writeFileSync(path, Buffer.concat([before, added.subarray(0, length)]));
    expect(await verify(path, honest)).toMatchObject({ ok: true, resumedAfter: 2 });
    expect(await verify(path, honest)).toMatchObject({ ok: true, resumedAfter: honest.length });
  }
});

it('is refused where it is cut short, and damage never changes a result', async () => {
  const path = await savedAt(honest.length);
  const whole = fs.readFileSync(path);
  const outcomeOf = (bytes: Buffer) => {
    fs.writeFileSync(path, bytes);
    return verify(path, overGranted).then(
      ({ findings }) => findings.map(({ type }) => type).join(),
      (error) => error.code,
    );
  };
  for (const length of [0, 25, 100, whole.length - 1])
    expect(await outcomeOf(whole.subarray(0, length))).toBe('unusable_state');
  const outcomes = new Set<string>();
  for (let at = 0; at < whole.length; at += at < 40 ? 1 : 37) {
    outcomes.add(await outcomeOf(Buffer.from(whole).fill(whole[at]! ^ 1, at, at + 1)));
  }
  expect([...outcomes].sort()).toEqual(['decision_differs', 'unusable_state']);
});

it('gives the last value of each key over many saves, from few tables, and reads little of the file', () => {
  const [path, model] = [newPath(), new Map<string, string>()];
  let blocksRead = 0;
  class CountedFile extends BlockFile {
    override read(place: number) {
      blocksRead += 1;
      return super.read(place);
    }
  }
  const keys = fc.sample(fc.nat(20_000), { seed: 1, numRuns: 20_000 }).map((key) => `Zoë ${key}`);
  for (let round = 0; round <= 40; round++) {
    const file = new CountedFile(path);
    const index = file.last && JSON.parse(file.last.toString());
    const map = new SavedMap(file, index);
    if (round === 40) {
      expect(index.tables.length).toBeLessThanOrEqual(4);
      expect(index.tables.reduce((sum: number, { entries }: any) => sum + entries, 0)).toBeLessThan(1.5 * model.size);
      blocksRead = 0;
      map.set('new', map.get(keys[0]!)!);
      map.save();
      expect(blocksRead).toBeLessThan(10);
      expect([...keys, 'absent'].filter((key) => map.get(key) !== model.get(key))).toEqual([]);
    }
    for (const key of keys.slice(500 * round, 500 * (round + 1))) {
      model.set(key, `${round}${'é'.repeat(key.endsWith('00') ? 900 : 9)}`);
      map.set(key, model.get(key)!);
    }
    file.commit(Buffer.from(JSON.stringify(map.save())));
    map.close();
    file.close();
  }
});
