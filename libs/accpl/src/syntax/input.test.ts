import { describe, expect, it } from 'vitest';
import {
  agreementFromJson,
  decodeText,
  factsFromJson,
  normalizeAmount,
  parseAgreement,
  parseJson,
  readAgreements,
  requestFromJson,
} from '../index.js';
import { errorOf } from '../testing/any-agreement.js';

const TEXT = '# a deal\nagreement for Zoë about "Café Society"\n  with true -> count[2] =>_id1 print.\n';
const policy = { id: 'id1', action: 'print', prerequisite: [{ type: 'count', limit: 2 }] };
const JSON_FORM = { subjects: ['Zoë'], asset: 'Café Society', policies: [policy] };
const CLEAN = { ...JSON_FORM, exclusive: false, prerequisite: [] };

describe.each([
  ['text', TEXT],
  ['JSON', JSON.stringify(JSON_FORM, null, 2)],
])('%s as people save it', (_form, text) => {
  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 and no mark', Buffer.from(text, 'utf16le')],
    ['CRLF and blank lines', Buffer.from(`\r\n${text.replaceAll('\n', '\r\n\r\n')}`)],
    ['CR alone', Buffer.from(text.replaceAll('\n', '\r'))],
    ['no-break spaces', Buffer.from(text.replace(/ (?!Society)/g, '\u00a0'))],
    ['curly quotes', Buffer.from(text.replace(/"(.*?)"/g, '“$1”'))],
    ['decomposed accents', Buffer.from(text.normalize('NFD'))],
  ])('reads the same with %s', (_name, bytes) => {
    expect(readAgreements(decodeText(bytes))).toEqual([CLEAN]);
  });

  it('is refused in a legacy code page, with the line', () => {
    expect(errorOf(() => decodeText(Buffer.from(text, 'latin1')))?.message).toMatch(
      /^line [23], column \d+: .* save it as UTF-8/,
    );
  });
});

it('reads a typed no-break space in a quoted name as a space, and keeps an escaped one', () => {
  expect(parseAgreement(TEXT.replaceAll(' ', '\u00a0'))).toEqual(CLEAN);
  expect(parseAgreement(TEXT.replace('é S', 'é\\u00a0S')).asset).toBe('Café\u00a0Society');
});

describe('a file of JSON', () => {
  const line = JSON.stringify(JSON_FORM);

  it('may be an array or JSON Lines', () => {
    expect(readAgreements(`[${line}, ${line}]`)).toEqual([CLEAN, CLEAN]);
    expect(readAgreements(`${line}\r\n\r\n${line}\r\n`)).toEqual([CLEAN, CLEAN]);
  });

  it('says which agreement is bad', () => {
    const error = errorOf(() => readAgreements(`${line}\n${line.replace('2', '"2"')}`));
    expect(error?.message).toBe(
      'line 2, column 1: in agreement 2, policies[0].prerequisite[0].limit must be a whole number, not "2"',
    );
  });
});

describe('JSON', () => {
  it.each([
    ['{"a":{"limit":1,\n"limit":9}}', 'line 2, column 1: a.limit is given twice'],
    ['{"a":1,"\\u0061":2}', 'a is given twice'],
    ['{"__proto__":1,"__proto__":2}', '__proto__ is given twice'],
    ['{"a":[{"limit":9007199254740993}]}', 'a[0].limit is over the limit of 9007199254740991'],
    ['{"limit":1e400}', 'limit is over the limit'],
    ['{"limit":1.99999999999999999}', 'would be rounded to 2'],
    ['{"amount":4.98999999999999999}', 'would be rounded to 4.99'],
    ['{"a":1,}', 'line 1, column 8: not valid JSON: found "}", expected a field name'],
    ['{"a":1} x', 'found "x", expected the end of the text'],
    ['', 'found the end of the text, expected a value'],
    ['['.repeat(65) + ']'.repeat(65), 'nesting is over the limit of 64'],
  ])('refuses %j', (text, message) => {
    expect(errorOf(() => parseJson(text))?.message).toContain(message);
  });

  it.each([
    [{ ...JSON_FORM, prerequisites: [] }, 'prerequisites'],
    [{ ...JSON_FORM, policies: [{ ...policy, prerequisites: [] }] }, 'policies[0].prerequisites'],
    [{ ...JSON_FORM, prerequisite: [{ type: 'count', limit: 1, subjects: ['a'] }] }, 'prerequisite[0].subjects'],
    [{ ...JSON_FORM, prerequisite: [{ type: 'constructor' }] }, 'prerequisite[0].type'],
    [{ ...JSON_FORM, prerequisite: [{ type: 'not', constraint: { type: 'not' } }] }, 'prerequisite[0].constraint'],
    [{ ...JSON_FORM, prerequisite: null }, 'prerequisite'],
    [{ ...JSON_FORM, exclusive: 'false' }, 'exclusive'],
    [{ ...JSON_FORM, subjects: [] }, 'subjects'],
    [{ ...JSON_FORM, subjects: Array(100_001).fill('a') }, 'subjects'],
    [{ ...JSON_FORM, policies: [policy, policy] }, 'policies[1].id'],
    [{ ...JSON_FORM, asset: ' ' }, 'asset'],
  ])('names the field of a bad agreement (%#)', (json, field) => {
    expect(errorOf(() => agreementFromJson(json))).toMatchObject({ field, message: expect.stringContaining(field) });
  });
});

describe('a request', () => {
  const request = { subject: 'Alice', action: 'print', asset: 'atlas' };

  it('is put in normal form', () => {
    const written = { subject: ' Zoe\u0308 ', action: 'Print', asset: 'Atlas', context: {} };
    expect(requestFromJson(written)).toStrictEqual({ subject: 'Zoë', action: 'print', asset: 'Atlas', quantity: 1 });
  });

  it('may have an attribute named __proto__', () => {
    const { context } = requestFromJson({ ...request, context: parseJson('{"__proto__":"x"}') });
    expect(Object.entries(context!)).toEqual([['__proto__', 'x']]);
  });

  it.each([
    [{ quantity: 0 }, 'quantity must be at least 1'],
    [{ quantity: 1.5 }, 'quantity must be a whole number'],
    [{ quantity: 1_000_001 }, 'quantity is over the limit of 1000000'],
    [{ quantiy: 2 }, 'unknown field quantiy'],
    [{ subject: undefined }, 'subject is required'],
    [{ subject: 'a\0b' }, 'subject must not hold a control character'],
    [{ context: { territory: '' } }, 'context.territory must not be empty'],
    [{ context: { territory: ['CA'] } }, 'context.territory must be a string'],
    [{ context: { a: 1, ' a': 2 } }, 'context.a is given twice'],
    [{ context: { ...Array(33).fill(1) } }, 'context is over the limit of 32 attributes'],
  ])('is refused with %j', (change, message) => {
    expect(errorOf(() => requestFromJson({ ...request, ...change }))?.message).toContain(message);
  });
});

it('refuses two counts for one subject and policy', () => {
  const fact = { subject: 'a', policy: 'p', count: 1 };
  expect(errorOf(() => factsFromJson([fact, fact]))?.message).toContain('facts[1] is a second count');
});

it.each(['0', '-1', '1,000', '1e3', '0.000000001', 0.1 + 0.2, null])('refuses a payment of %j', (amount) => {
  expect(errorOf(() => normalizeAmount(amount, 'amount'))?.field).toBe('amount');
});
