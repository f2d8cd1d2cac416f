import { beforeEach, describe, expect, it } from 'vitest';
import { canonicalJson } from '#licensing';
import { MAX_FINDINGS, ReplayState } from './index.js';
import { found, HonestLedger, plans, replayed } from './testing/honest-ledger.js';

const FILM = 'agreement film for {Alice, Bob} about film with within[PT10M] -> count[2] =>_watch play.';
const PAYMENT = { id: 'pay_3', agreement: 'film', subject: 'Alice', amount: '4.99', currency: 'EUR' };

let ledger: HonestLedger;
let grant: any;
const play = (extra = {}) => ledger.ask('Alice', 'play', 'film', extra);
const deliver = ({ data }: any) => ledger.append('ContentKeyDelivered', { license: data.license.id, kids: [] });

function edited(position: number, edit: (event: any) => void) {
  const event = JSON.parse(ledger.lines[position - 1]!);
  edit(event);
  return ledger.lines.with(position - 1, canonicalJson(event));
}

function everyKindOfEvent() {
  deliver(grant);
  play({ quantity: 2, context: { 9: 1, 10: 'é', ['__proto__']: true } });
  ledger.refund(grant);
  play({ quantity: 2 });
  ledger.append('PaymentRecorded', { ...PAYMENT, id: 'pay_7' });
  ledger.append('PaymentReversed', { ...PAYMENT, id: 'pay_7' });
  ledger.append('AttributionRecorded', { id: 'att_9', agreement: 'film', subject: 'Bob', to: 'Acme' });
  ledger.issue(FILM.replace('[2]', '[3]'), 2);
  ledger.append('AgreementRevoked', { agreement: 'film' });
  ledger.append('ApiKeyRevoked', { id: ledger.createKey('auditor', 'auditor').id });
}

beforeEach(() => {
  ledger = new HonestLedger();
  ledger.issue(FILM);
  grant = play();
});

describe('a replay', () => {
  it('finds nothing in an honest ledger', async () => {
    everyKindOfEvent();
    expect(await replayed(ledger.lines)).toMatchObject({ findings: [], events: 13, decisions: 3 });
  });

  it('finds a grant past the limit', async () => {
    ledger.repeatGrant(play());
    expect((await replayed(ledger.lines)).findings).toEqual([
      {
        type: 'decision_differs',
        position: 4,
        detail: expect.stringContaining('should have been refused (limit_reached)'),
      },
    ]);
  });

  it('finds a refusal that should have been a grant', async () => {
    ledger.append('LicenseRefused', { ...grant.data, granted: false, charged: null, reason: 'limit_reached' });
    expect(await found(ledger.lines)).toEqual(['decision_differs at 3']);
  });

  it('finds a repeated refund, and the grant that leaned on it', async () => {
    ledger.refund(grant);
    play({ quantity: 2 });
    ledger.refund(grant);
    play();
    expect(await found(ledger.lines)).toEqual(['invalid_refund at 5', 'decision_differs at 6']);
  });

  it.each<[string, string, (() => unknown)[]]>([
    ['a refund of more than was granted', 'invalid_refund', [() => ledger.refund(grant, { quantity: 2 })]],
    ['a refund to another subject', 'invalid_refund', [() => ledger.refund(grant, { subject: 'Bob' })]],
    ['a refund of no grant', 'invalid_refund', [() => ledger.refund(grant, { license: 'lic_999999999999_ab' })]],
    ['a skipped version', 'invalid_agreement_change', [() => ledger.issue(FILM, 3)]],
    ['an id issued twice', 'invalid_agreement_change', [() => ledger.issue(FILM)]],
    ['a changed asset', 'invalid_agreement_change', [() => ledger.issue(FILM.replace('about film', 'about x'), 2)]],
    [
      'an amendment after a revocation',
      'invalid_agreement_change',
      [() => ledger.append('AgreementRevoked', { agreement: 'film' }), () => ledger.issue(FILM, 2)],
    ],
    ["a stranger's payment", 'invalid_fact', [() => ledger.append('PaymentRecorded', { ...PAYMENT, subject: 'Eve' })]],
    ['a reversal of no payment', 'invalid_fact', [() => ledger.append('PaymentReversed', PAYMENT)]],
    [
      'a reversal of less than was paid',
      'invalid_fact',
      [
        () => ledger.append('PaymentRecorded', PAYMENT),
        () => ledger.append('PaymentReversed', { ...PAYMENT, amount: '1' }),
      ],
    ],
    ['a key delivered after a refund', 'invalid_key_delivery', [() => ledger.refund(grant), () => deliver(grant)]],
    ['a key delivered too late', 'invalid_key_delivery', [() => (ledger.nowMs += 600_000), () => deliver(grant)]],
    ['time going backwards', 'time_backwards', [() => (ledger.nowMs -= 2), play]],
  ])('finds %s', async (_name, type, steps) => {
    for (const step of steps) step();
    expect(await found(ledger.lines)).toEqual([`${type} at ${ledger.lines.length}`]);
  });

  it.each<[string, string, (event: any) => unknown]>([
    ['a token past its window', 'invalid_license', ({ data }) => (data.license.expiresAt = '2027-01-05T10:10:01.000Z')],
    ["another position's license id", 'invalid_license', ({ data }) => (data.license.id = 'lic_1_ab')],
    ['a negative quantity', 'malformed_event', ({ data }) => (data.request.quantity = -1)],
    ['a day that does not exist', 'malformed_event', (event) => (event.time = '2027-02-30T10:00:00.000Z')],
    ['an unknown type', 'malformed_event', (event) => (event.type = 'constructor')],
    ['an unknown format', 'malformed_event', (event) => (event.format = 2)],
    ['an absurd position', 'malformed_event', (event) => (event.position = 2 ** 50)],
  ])('finds %s', async (_name, type, edit) => {
    expect(await found(edited(2, edit))).toEqual([`${type} at 2`]);
  });

  it('tells missing, reordered, repeated and unreadable lines apart', async () => {
    for (let count = 0; count < 3; count++) ledger.ask('Eve', 'play', 'film');
    const order = (...positions: number[]) => positions.map((position) => ledger.lines[position - 1]!);
    expect(await found(order(1, 2, 5))).toEqual(['missing_event at 3']);
    expect(await found(order(1, 2, 4, 3, 5))).toEqual(['reordered_event at 3']);
    expect(await found(order(1, 2, 2, 3))).toEqual(['repeated_event at 2']);
    expect(await found(ledger.lines.with(2, '{"actor'))).toEqual(['malformed_event at 3']);
    expect(await found(ledger.lines.with(2, '{"a":'.repeat(1e5) + 1 + '}'.repeat(1e5)))).toEqual([
      'malformed_event at 3',
    ]);
  });

  it.each([
    ['"quantity":1', '"quantity":1.0'],
    ['"quantity":1', '"quantity": 1'],
    ['"quantity":1', '"quantity":9,"quantity":1'],
    ['"client":"c","key":"k"', '"key":"k","client":"c"'],
    ['Alice', '\\u0041lice'],
  ])('finds %s written as %s', async (canonical, other) => {
    expect(await found(ledger.lines.with(1, ledger.lines[1]!.replace(canonical, other)))).toEqual([
      'non_canonical_event at 2',
    ]);
  });

  it('never throws, whatever a field holds', async () => {
    everyKindOfEvent();
    const paths = (value: any): string[][] =>
      Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, inner]) => [
        [key],
        ...paths(inner).map((path) => [key, ...path]),
      ]);
    plans(ledger);
    for (const [index, line] of ledger.lines.entries()) {
      for (const path of paths(JSON.parse(line))) {
        for (const value of [undefined, null, -1, 'x\n', [null], { toString: 1 }]) {
          const lines = edited(index + 1, (event) => {
            path.slice(0, -1).reduce((inner, key) => inner[key], event)[path.at(-1)!] = value;
          });
          await expect(replayed(lines), `${path.join('.')} of event ${index + 1}`).resolves.toBeDefined();
        }
      }
    }
  });

  it('keeps the first findings and counts the rest', async () => {
    const { findings, omittedFindings } = await replayed(Array(MAX_FINDINGS + 5).fill('x'));
    expect([findings.length, omittedFindings]).toEqual([MAX_FINDINGS, 5]);
  });

  it('checks refunds against grants that have gone to disk', async () => {
    const subject = 'x'.repeat(500);
    ledger.issue(`agreement open for ${subject} about open with true -> true =>_any print.`);
    const grants = Array.from({ length: 3000 }, () => ledger.ask(subject, 'print', 'open'));
    for (const each of [grants[0], grants[2999], grants[0]]) ledger.refund(each);
    const forgetful = new ReplayState(undefined, { cacheBytes: 0, unsavedBytes: 0, unsavedRecords: 0 });
    const { findings } = await replayed(ledger.lines, forgetful);
    expect(findings).toMatchObject([{ position: 3006, detail: expect.stringContaining('already refunded') }]);
  });
});
