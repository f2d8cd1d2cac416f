import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, it, onTestFinished } from 'vitest';
import { issueStatement, type StatementTerms } from '#licensing';
import type { Counter } from '#licensing/usage';
import { hashLeaf, inclusionPath, parseCheckpoint, parseWitnessKeys, rootOf, toBase64 } from '#transparency/merkle';
import { removeFolder, temporaryFolder } from '../../../../../test/support/postgres.js';
import { newCosigner } from '../../../../../test/support/witness.js';
import { Sections } from '../../../../history/src/reports/live/sections.js';
import { countStatement } from '../../../../history/src/reports/live/shared-count.js';
import { newSigner } from '../../../../transparency/src/merkle/testing/signer.js';
import { parseStatementFile, SavedState, StatementCheck, verifyExport, verifyStatement } from '../index.js';
import { HonestLedger } from '../testing/honest-ledger.js';

const signer = await newSigner();
const noteOf = (lines: string[], by = signer) =>
  by.checkpoint({ size: lines.length, root: rootOf(lines.map((line) => hashLeaf(line))) });
const timeAt = (ms: number) => new Date(ms).toISOString();

/** Uses before, in and after a period, with refunds across both of its ends. */
function history() {
  const ledger = new HonestLedger();
  for (const asset of ['a/', 'a/1', 'a/2', 'b/1']) {
    ledger.issue(
      `agreement "${asset}" for * about "${asset}" with true -> and[true =>_s start, lease[P1D] =>_p play].`,
    );
  }
  const early = ledger.ask('Al', 'play', 'a/1', { quantity: 1 });
  const from = timeAt(ledger.nowMs);
  ledger.ask('Al', 'start', 'a/', { quantity: 2 });
  const late = ledger.ask('Bo', 'start', 'a/2', { quantity: 3, context: { territory: 'FR' } });
  ledger.ask('Bo', 'print', 'a/2');
  for (const asset of ['a/2', 'b/1', 'b/1']) ledger.ask('Bo', 'play', asset);
  ledger.refund(early);
  const to = timeAt(ledger.nowMs);
  ledger.ask('Al', 'play', 'a/1');
  ledger.refund(late);
  return { ledger, from, to };
}

/** The service's count, fed from memory. `passes` grows by one for each. */
function counterOf({ events }: HonestLedger, { from, to }: { from: string; to: string }, sectionBytes?: number) {
  const count = (_period: unknown, tally: Counter) => {
    service.passes += 1;
    for (const event of events.filter(({ time }) => time >= from && time < to) as any[]) {
      const grant = events.find(({ data }: any) => data.granted && data.license.id === event.data.license) as any;
      if (event.type === 'LicenseGranted') tally.addGrant(event);
      if (grant) tally.addRefund({ time: event.time, quantity: event.data.quantity }, grant);
    }
    return Promise.resolve();
  };
  const [sections, period] = [new Sections(count, sectionBytes), { query: { by: [] }, first: 1, last: 1, digest: 'd' }];
  const service = {
    passes: 0,
    async statement({ withTotal, ...rest }: Omit<StatementTerms, 'from' | 'to'>) {
      const terms = { from, to, ...rest };
      const counted = await countStatement(sections, { client: 'c', period, terms: { ...terms, withTotal } });
      return { data: { ...terms, ...counted!.figures }, items: JSON.parse(counted!.json) };
    },
  };
  return service;
}

async function audited(lines: string[], state?: SavedState) {
  const evidence = { checkpoint: parseCheckpoint(noteOf(lines)), keys: [signer.key] };
  const report = await verifyExport(Readable.from([Buffer.from(lines.join('\n'))]), evidence, { state });
  return { ...report, found: report.findings.map(({ type, detail }) => `${type}: ${detail}`) };
}

it.each([undefined, 500])(
  'cuts statements from one count, which an audit confirms, in sections of %s bytes',
  async (bytes) => {
    const { ledger, ...period } = history();
    const service = counterOf(ledger, period, bytes);
    const issued = [];
    for (const assetPrefix of ['c', 'b/', 'a/2', 'a/', 'a']) {
      for (const action of [undefined, 'play'])
        issued.push(await service.statement({ assetPrefix, action, by: ['asset'] }));
    }
    if (bytes === undefined) expect(service.passes).toBe(1);
    expect(issued.map(({ data }) => data.net)).toEqual([0, 0, 2, 2, 4, 1, 5, 0, 5, 0]);

    const pooled = await service.statement({ assetPrefix: 'a/', by: ['context.territory', 'action'], withTotal: true });
    const json =
      '[{"granted":1,"key":{"action":"play","context.territory":null},"net":0,"refunded":1},' +
      '{"granted":2,"key":{"action":"start","context.territory":null},"net":2,"refunded":0},' +
      '{"granted":3,"key":{"action":"start","context.territory":"FR"},"net":3,"refunded":0}]';
    const digest = createHash('sha256').update(json).digest('base64');
    expect(pooled.data).toMatchObject({ items: 3, net: 5, total: 7, digest });
    const plays = await service.statement({ assetPrefix: 'b/', by: [], action: 'play', withTotal: true });
    expect(plays.data).toMatchObject({ net: 2, total: 2 });

    for (const { data } of [...issued, pooled, plays]) ledger.run(issueStatement(data));
    expect(await audited(ledger.lines)).toMatchObject({ found: [], events: 26, uncheckedStatements: [] });
    let passes = 0;
    const check = new StatementCheck(() => Promise.resolve(void (passes += 1)));
    await check.see(ledger.events).then(() => check.finish());
    expect(passes).toBe(1);
  },
);

it('issues no statement of over 100,000 items', async () => {
  const count = (_period: unknown, tally: Counter) => {
    const [actor, charged] = [{ client: 'c', key: 'k' }, { agreement: 'x' }];
    for (let index = 0; index <= 100_000; index++) {
      const request = { subject: 's', action: 'play', asset: index === 0 ? 'a' : `a/${index}`, quantity: 1 };
      tally.addGrant({ time: '', actor, data: { request, charged } });
    }
    return Promise.resolve();
  };
  const [sections, period] = [new Sections(count), { query: { by: [] }, first: 1, last: 1, digest: 'd' }];
  const counted = (assetPrefix: string) =>
    countStatement(sections, { client: 'c', period, terms: { from: '', to: '', by: ['asset'], assetPrefix } });
  expect([await counted('a'), (await counted('a/'))?.figures.items]).toEqual([null, 100_000]);
});

it.each([
  [{ digest: 'x' }, /^invalid_statement: Its digest is x, but the events give /],
  [{ total: 8 }, 'invalid_statement: Its total is 8, but the events give 7.'],
  [{ net: 4 }, 'invalid_statement: Its net is 4, but the events give 5.'],
  [{ items: 1 }, 'invalid_statement: It has 1 items, but the events give more.'],
  [{ items: 4 }, 'invalid_statement: Its number of items is 4, but the events give 3.'],
  [{ to: '2999-01-01T00:00:00.000Z' }, /^invalid_statement: to must be past/],
  [{ by: ['subject'] }, /^malformed_event/],
  [{ total: undefined }, 'invalid_statement: The same statement was already issued.'],
  [{ role: 'auditor' }, /^unauthorized_event/],
])('finds a false statement in a validly signed ledger: %j', async ({ role, ...change }: any, finding) => {
  const { ledger, ...period } = history();
  const { data } = await counterOf(ledger, period).statement({ assetPrefix: 'a/', by: ['asset'], withTotal: true });
  ledger.append('StatementIssued', { ...data, total: undefined });
  ledger.append('StatementIssued', { ...data, ...change }, role && ledger.createKey('other', role));
  expect((await audited(ledger.lines)).found).toEqual([expect.stringMatching(finding)]);
});

it('lists the statements whose periods a state stands for, and checks the later ones', async () => {
  const folder = temporaryFolder();
  onTestFinished(() => removeFolder(folder));
  const resumed = (lines: string[], state = new SavedState(join(folder, 'state'), '1')) =>
    audited(lines, state).finally(() => state.close());
  const { ledger, from, to } = history();
  const later = { from: to, to: timeAt(ledger.nowMs) };
  expect((await resumed(ledger.lines.slice(0, -2))).ok).toBe(true);
  for (const period of [{ from, to }, later]) {
    const { data } = await counterOf(ledger, period).statement({ assetPrefix: 'a/', by: [] });
    ledger.append('StatementIssued', { ...data, net: 9 });
  }
  expect(await resumed(ledger.lines)).toMatchObject({
    uncheckedStatements: [ledger.lines.length - 1],
    found: ['invalid_statement: Its net is 9, but the events give -2.'],
  });
});

it("finds each forgery of a statement's file", async () => {
  const { ledger, ...period } = history();
  const service = counterOf(ledger, period);
  const both = await Promise.all(['a/', 'b/'].map((assetPrefix) => service.statement({ assetPrefix, by: ['asset'] })));
  for (const { data } of both) ledger.run(issueStatement(data));
  const { lines } = ledger;
  const fileAt = (index: number, items: any[]) => ({
    ...{ event: lines[index]!, items, checkpoint: noteOf(lines) },
    proof: inclusionPath(index, lines.length).map(({ start, end }) =>
      toBase64(rootOf(lines.slice(start, end).map((line) => hashLeaf(line)))),
    ),
  });
  const [own, rival] = [fileAt(lines.length - 2, both[0]!.items), fileAt(lines.length - 1, both[1]!.items)];
  const [one, two, unlisted] = [newCosigner('one'), newCosigner('two'), newCosigner('one')];
  const keys = await parseWitnessKeys(`${one.key}\n${two.key}`);
  const found = async (change: object, quorum = 0) => {
    const file = parseStatementFile(JSON.stringify({ ...own, ...change }, null, 2));
    const report = await verifyStatement(file, { keys: [signer.key], witnesses: { keys, quorum } });
    expect(report.items).toEqual(report.ok ? own.items : null);
    return report.findings.map(({ type }) => type).join();
  };
  const [first, ...rest] = own.items;
  const forged = [{ ...first, granted: 1, net: 1 }, ...rest];
  const shifted = [{ ...first, key: { asset: 'a/0' } }, ...rest];
  expect(await found({})).toBe('');
  for (const items of [forged, shifted, rest, own.items.toReversed(), rival.items, [{}]]) {
    expect(await found({ items })).toBe('invalid_statement');
  }
  expect(await found({ event: own.event.replace('"net":5', '"net":4'), items: forged })).toBe('root_mismatch');
  expect(await found({ proof: rival.proof })).toBe('root_mismatch');
  expect(await found({ proof: own.proof.map(() => '?') })).toBe('root_mismatch');
  expect(await found(fileAt(5, []))).toBe('invalid_statement');
  expect(await found({ event: '{}' })).toBe('malformed_event');
  expect(await found({ checkpoint: noteOf(lines, await newSigner('other.example')) })).toBe('bad_signature');
  expect(await found({ checkpoint: noteOf(lines, await newSigner()) })).toBe('bad_signature');
  expect(await found({ checkpoint: noteOf(lines.with(0, 'another ledger under the same key')) })).toBe('root_mismatch');

  const cosigned = (...added: string[]) => ({ checkpoint: own.checkpoint + added.join('') });
  const [byOne, byTwo] = [one.cosign(own.checkpoint), two.cosign(own.checkpoint)];
  expect([await found(cosigned(byTwo, byOne), 2), await found(cosigned(byTwo), 1)]).toEqual(['', '']);
  const [, , encoded] = byOne.split(' ');
  const backdated = `— one ${Buffer.from(encoded!, 'base64').fill(0, 4, 12).toString('base64')}\n`;
  for (const line of ['', byTwo, one.cosign(noteOf(lines.slice(1))), unlisted.cosign(own.checkpoint), backdated]) {
    expect(await found(cosigned(byTwo, line), 2)).toBe('not_witnessed');
  }
});
