import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readCpix } from './cpix.js';
import { cpixOf, keyElement, signed } from './testing/cpix.js';

const A = { kid: '00112233445566778899aabbccddeeff', key: 'fbffbf0102030405060708090a0b0c0d' };
const B = { kid: 'ffeeddccbbaa99887766554433221100', key: '202122232425262728292a2b2c2d2e2f' };
const BOTH = cpixOf(keyElement(A), keyElement(B));
const keysOf = (document: string | Buffer, picked?: string[]) =>
  readCpix(Buffer.from(document), picked).keys.map(({ kid, key }) => ({ kid, key: key.toString('hex') }));

describe('a CPIX document', () => {
  it.each([
    ['as written', BOTH],
    ['under other prefixes', BOTH.replaceAll('pskc:', 'p:').replace('xmlns:pskc', 'xmlns:p')],
    ['in UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="utf-16"?>${BOTH}`, 'utf16le')],
    ['after a blank line', `\r\n<?xml version="1.0"?>${BOTH}`],
    ['with wrapped base64', BOTH.replace('+/+/', '\n  +/\n+/')],
    ['with upper-case kids', BOTH.replace('ccddeeff', 'CCDDEEFF')],
    ['with a key repeated', cpixOf(keyElement(A), keyElement(B), keyElement(A))],
    ["with another namespace's ContentKey", cpixOf(keyElement(A), '<ContentKey xmlns="urn:x"/>', keyElement(B))],
  ])('gives its keys %s', (_name, document) => expect(keysOf(document)).toEqual([A, B]));

  it('gives only the keys that are picked, whatever the others hold', () => {
    expect(keysOf(BOTH.replace(/PlainValue(.*?)PlainValue/, 'EncryptedValue$1EncryptedValue'), [B.kid])).toEqual([B]);
    expect(() => keysOf(cpixOf(keyElement(A)), [A.kid, B.kid])).toThrow(`${B.kid} is not in the document`);
  });

  it("gives one content's keys only, whether a key or the document names it", () => {
    const [one, two] = ['contentId="one"', 'contentId="two"'];
    const mixed = cpixOf(keyElement(A, one), keyElement(B, two));
    const partly = cpixOf(keyElement(A), keyElement(B, two));
    const refusal = /line 2: .*ccddeeff is for "one", and .*221100 is for "two".*\?kid=/;
    expect(() => keysOf(mixed)).toThrow(refusal);
    expect(() => keysOf(mixed, [A.kid, B.kid])).toThrow(refusal);
    expect(() => keysOf(partly.replace('<CPIX', `<CPIX ${one}`))).toThrow(refusal);
    expect(keysOf(mixed, [B.kid])).toEqual([B]);
    expect([keysOf(mixed.replace(two, one)), keysOf(partly)]).toEqual([
      [A, B],
      [A, B],
    ]);
  });

  it.each([
    ['+/+/AQIDBAUG BwgJCgsMDQ==', A.key, []],
    ['FBFFBF01-0203-0405-0607-08090a0b0c0d', A.key, []],
    ['', undefined, []],
    ['AQIDBAUGBwg=', undefined, ['iv_ignored']],
  ])('reads the explicitIV %j, or warns', (written, iv, types) => {
    const { keys, warnings } = readCpix(Buffer.from(cpixOf(keyElement(B, `explicitIV="${written}"`), keyElement(B))));
    expect([keys[0]?.iv, warnings.map(({ type }) => type)]).toEqual([iv, types]);
  });

  it('warns that its signatures are not checked', () => {
    expect(readCpix(Buffer.from(signed(BOTH))).warnings).toMatchObject([{ type: 'signature_ignored' }]);
  });

  it.each([
    ['', 'empty'],
    [cpixOf(), 'no content keys'],
    [BOTH.replace('urn:dashif:org:cpix', 'urn:other'), 'not a CPIX document'],
    [BOTH.replace('keyprov:pskc', 'other'), 'has no Data/Secret/PlainValue'],
    [BOTH.replaceAll('PlainValue', 'EncryptedValue'), 'is encrypted'],
    [BOTH.replace('-', ''), 'must be a UUID'],
    [BOTH.replace('+/+/', '+/'), 'not 16 bytes'],
    [cpixOf(keyElement({ ...A, key: A.key + A.key })), 'not 16 bytes'],
    [cpixOf(keyElement(A), keyElement({ ...A, key: B.key })), 'given twice'],
    [cpixOf(...[A, B].map(({ key }) => keyElement(A, `explicitIV="${key}"`))), 'given twice'],
    [BOTH.slice(0, -9), 'not well-formed'],
    [`<!DOCTYPE CPIX [<!ENTITY e "x">]>${BOTH}`, 'DOCTYPE'],
    [BOTH.padEnd(2 ** 20 + 1), '1 MiB'],
  ])('is refused with its cause (%#: $1)', (document, cause) => expect(() => keysOf(document)).toThrow(cause));

  it('has no key quoted in a complaint about its XML', () => {
    const base64 = Buffer.from(B.key, 'hex').toString('base64');
    expect(() => keysOf(`${base64}${BOTH}`)).toThrow(/not well-formed.*…/);
  });
});

const FOLDER = new URL('../../../../shared/drm/cpix/', import.meta.url);
if (!existsSync(FOLDER)) console.warn('Skipped the public CPIX documents: ../shared/drm is absent.');

it.skipIf(!existsSync(FOLDER))("reads DASH-IF's test vectors", () => {
  const refused = new Map([
    ['EmptyDocument.xml', 'no content keys'],
    ['EncryptedContentKeys.xml', 'is encrypted'],
  ]);
  const files = readdirSync(FOLDER).filter((name) => name.endsWith('.xml'));
  expect(files.length).toBeGreaterThan(refused.size);
  for (const file of files) {
    const bytes = readFileSync(new URL(file, FOLDER));
    const written = [...bytes.toString().matchAll(/ContentKey [^>]*kid="(.*?)"[^]*?PlainValue>(.*?)</g)].map(
      ([, kid, key]) => ({ kid: kid!.replaceAll('-', ''), key: Buffer.from(key!, 'base64').toString('hex') }),
    );
    if (refused.has(file)) expect(() => keysOf(bytes), file).toThrow(refused.get(file));
    else expect(keysOf(bytes), file).toEqual(written);
  }
});
