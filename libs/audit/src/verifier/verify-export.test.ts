import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { licenseClaims, renewLease } from '#licensing';
import { hashLeaf, parseCheckpoint, rootOf } from '#transparency/merkle';
import { newSigner } from '../../../transparency/src/merkle/testing/signer.js';
import { verifyExport, type TokenClaims } from './index.js';
import { HonestLedger } from './testing/honest-ledger.js';
import type { Evidence } from './evidence.js';

const signer = await newSigner();
const sign = (lines: string[], by = signer) =>
  parseCheckpoint(by.checkpoint({ size: lines.length, root: rootOf(lines.map((line) => hashLeaf(line))) }));

const ledger = new HonestLedger();
ledger.issue('agreement report for Zoë about report with true -> count[1] =>_id1 print.');
const grant = ledger.ask('Zoë', 'print', 'report');
ledger.refund(grant);
const lastGrant = ledger.ask('Zoë', 'print', 'report');
const lines = [...ledger.lines];
const text = `${lines.join('\n')}\n`;
const claims = licenseClaims(grant, signer.key.origin, hashLeaf(lines[1]!).toString('base64url')) as TokenClaims;

/** In chunks that split characters and line ends. */
function verify(file: string | string[] | Buffer, evidence: Partial<Evidence> = {}) {
  const bytes = Buffer.from(Array.isArray(file) ? file.join('\n') : file);
  const chunks = Array.from({ length: Math.ceil(bytes.length / 3) }, (_, at) => bytes.subarray(at * 3, at * 3 + 3));
  return verifyExport(Readable.from(chunks), { checkpoint: sign(lines), keys: [signer.key], ...evidence });
}
const found = async (...args: Parameters<typeof verify>) => (await verify(...args)).findings.map(({ type }) => type);

describe('verifying an export', () => {
  it.each([
    ['as written', text],
    ['with a byte-order mark and CRLF', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['with CR alone', text.replaceAll('\n', '\r')],
    ['with blank lines', `\n${text.replaceAll('\n', '\n \n')}`],
    ['with no last newline', text.trimEnd()],
    ['in UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(text, 'utf16le').swap16()],
  ])('passes an honest one %s', async (_name, file) => {
    expect(await verify(file)).toMatchObject({ ok: true, events: 4, decisions: 2, findings: [] });
  });

  it('passes an empty ledger', async () => {
    expect(await verify('', { checkpoint: sign([]), since: sign([]) })).toMatchObject({ ok: true, events: 0 });
  });

  it('names the line that is in another encoding, or is not an event', async () => {
    await expect(verify(Buffer.from(`\n${text}`, 'latin1'))).rejects.toThrow('line 2 is not UTF-8');
    expect((await verify(`\n${text.slice(0, -9)}`)).findings).toContainEqual({
      type: 'malformed_event',
      position: 4,
      detail: 'Line 5 is not an event: it is not JSON.',
    });
  });

  it('finds an altered line, and fewer or more lines than were signed', async () => {
    expect(await found(text.replaceAll('"client":"c"', '"client":"d"'))).toEqual(['root_mismatch']);
    expect(await found(lines.slice(0, 3))).toEqual(['size_mismatch']);
    expect(await found(lines, { checkpoint: sign(lines.slice(0, 3)) })).toEqual(['size_mismatch']);
  });

  it('finds an over-grant in a ledger that is validly signed', async () => {
    ledger.repeatGrant(lastGrant);
    const report = await verify(ledger.lines, { checkpoint: sign(ledger.lines) });
    expect(report).toMatchObject({ ok: false, findings: [{ type: 'decision_differs', position: 5 }] });
  });

  it('finds a fifth stream, and a renewal past its max, in a ledger that is validly signed', async () => {
    const forged = new HonestLedger();
    forged.issue('agreement a for * about x with true -> and[lease[PT1H max PT90M], atOnce[4 per subject]] =>_p play.');
    const streams = Array.from({ length: 4 }, () => forged.ask('Zoë', 'play', 'x'));
    const fifth = forged.repeatGrant(streams[3]);
    forged.nowMs += 50 * 60_000;
    const { data }: any = renewLease(streams[0].data.license.id).decide(forged.turn, forged.admin);
    const leaseEndsAt = new Date(forged.nowMs + 60 * 60_000).toISOString();
    const renewal = forged.append('LicenseRenewed', { ...data, license: { ...data.license, leaseEndsAt } });
    expect((await verify(forged.lines, { checkpoint: sign(forged.lines) })).findings).toMatchObject([
      { type: 'decision_differs', position: fifth.position, detail: expect.stringContaining('limit_reached') },
      { type: 'invalid_lease', position: renewal.position, detail: expect.stringContaining('T11:30:00') },
    ]);
  });

  it('finds a signature by another key, on either checkpoint', async () => {
    const other = await newSigner();
    expect(await found(text, { checkpoint: sign(lines, other) })).toEqual(['bad_signature']);
    expect(await found(text, { since: sign(lines, other) })).toEqual(['bad_signature']);
    expect(await found(text, { since: sign(lines, other), keys: [signer.key, other.key] })).toEqual([]);
  });

  it('finds a history that was rewritten or cut since an older checkpoint', async () => {
    expect(await found(text, { since: sign(lines.slice(0, 3)) })).toEqual([]);
    expect(await found(text, { since: sign([lines[0]!, 'other']) })).toEqual(['inconsistent_checkpoint']);
    expect(await found(text, { since: sign([...lines, 'more']) })).toEqual(['inconsistent_checkpoint']);
  });

  it('shows a token to be in the ledger only where signed lines bear out every claim', async () => {
    const receipt = { license: claims.jti, position: 2, inLedger: true, refundedAt: 3 };
    expect(await verify(text, { tokens: [claims] })).toMatchObject({ ok: true, tokens: [receipt] });
    for (const change of [
      { quantity: 2 },
      { leaf: 'x' },
      { iss: 'x' },
      { position: 3 },
      { position: 9 },
      { extra: 1 },
    ]) {
      expect(await found(text, { tokens: [{ ...claims, ...change }] })).toEqual(['token_not_in_ledger']);
    }
    expect((await verify(lines.slice(0, 3), { tokens: [claims] })).tokens).toMatchObject([{ inLedger: false }]);
  });
});
