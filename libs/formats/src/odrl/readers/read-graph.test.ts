import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import jsonld from 'jsonld';
import { describe, expect, it } from 'vitest';
import { IMPORT_LIMITS, importDocuments } from '../index.js';
import { ODRL } from '../vocabulary.js';
import { CONTEXT, example, imported, is, permitting, policy, refusal, rule } from '../testing/documents.js';
import { ODRL_TERMS } from './contexts.js';

const compact = JSON.parse(example('screening.jsonld'));
const rental = example('rental.xml');
const ann = { subjects: ['ann'] };
const agreementsIn = async (document: unknown) => (await imported(document, ann)).agreements;

describe('one policy in any spelling', () => {
  const inline = { ...compact, '@context': ODRL_TERMS };
  const spellings = {
    compact: () => compact,
    expanded: () => jsonld.expand(inline),
    flattened: () => jsonld.flatten(inline),
    prefixed: () => jsonld.compact(inline, { odrl: ODRL }),
    turtle: () => example('screening.ttl'),
    'a Dataspace message': () => ({
      '@context': ['https://w3id.org/dspace/2025/1/context.jsonld'],
      '@type': 'ContractAgreementMessage',
      agreement: { ...compact, '@context': undefined },
    }),
    'an EDC definition': () => ({ '@context': { '@vocab': 'https://w3id.org/edc/v0.0.1/ns/' }, policy: compact }),
    'ODRL 2 XML': () => `<Policy xmlns="${ODRL}" uid="urn:example:screening" type="Agreement"><permission>
      <asset uid="urn:example:film" relation="target"/><party uid="urn:example:cinéma" function="assignee"/>
      <action name="play"/><constraint name="spatial" operator="isAnyOf" rightOperand="FR BE"/>
      <constraint name="count" operator="lteq" rightOperand="3"/>
      <constraint name="dateTime" operator="lteq" rightOperand="2030-12-31"/></permission></Policy>`,
  };

  it.each(Object.entries(spellings))('gives the same agreement from %s', async (_name, spell) => {
    expect(await agreementsIn(await spell())).toEqual([
      {
        id: 'urn:example:screening',
        subjects: ['urn:example:cinéma'],
        asset: 'urn:example:film',
        exclusive: false,
        prerequisite: [
          { type: 'count', limit: 3 },
          { type: 'oneOf', attribute: 'spatial', values: ['BE', 'FR'] },
          { type: 'until', time: '2031-01-01T00:00:00Z' },
        ],
        policies: ['display', 'play'].map((action) => ({ id: action, action, prerequisite: [] })),
      },
    ]);
  });

  it.each([
    ['misspelt', permitting({ constraints: is('count', 'lteq', 1) }), '"constraints"'],
    ['like a keyword', permitting({ '@constraint': is('count', 'lteq', 1) }), '"@constraint"'],
    ['mapped to null', { ...permitting({ duty: {} }), '@context': [CONTEXT, { duty: null }] }, '"duty"'],
    ['given twice', JSON.stringify(policy()).replace('"action"', '"action":"read","action"'), 'action'],
    ['called __proto__', JSON.stringify(policy()).replace('"action"', '"__proto__":{},"action"'), '"__proto__"'],
    ['misspelt in Turtle', example('screening.ttl').replace('odrl:constraint', 'odrl:constraints'), '"constraints"'],
  ])('refuses a property that is %s', async (_name, document, cause) => {
    expect(await refusal(document)).toContain(cause);
  });
});

describe('an OMA rights object', () => {
  it('gives each action its own constraints, and play does not include display', async () => {
    expect((await agreementsIn(rental))[0]?.policies).toEqual([
      { id: 'play', action: 'play', prerequisite: [{ type: 'within', duration: 'P2D' }] },
      { id: 'print', action: 'print', prerequisite: [{ type: 'count', limit: 1 }] },
    ]);
  });

  it("shares the permission's own constraint among its actions", async () => {
    const period = '<o-dd:datetime><o-dd:start>2027-01-01T00:00:00</o-dd:start></o-dd:datetime>';
    const shared = rental.replace('<o-dd:play>', `<o-ex:constraint>${period}</o-ex:constraint><o-dd:play>`);
    expect(await refusal(shared, ann)).toContain('--time-zone');
    const { agreements } = await imported(shared, { ...ann, timeZone: 'UTC' });
    expect(agreements[0]?.prerequisite).toEqual([{ type: 'from', time: '2027-01-01T00:00:00Z' }]);
  });

  it('never repeats a content key', async () => {
    const key = '<KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#">c2VjcmV0</KeyInfo>';
    const result = await imported(rental.replace('</o-ex:asset>', `${key}</o-ex:asset>`), ann);
    expect(result.notes).toEqual(['policy "rental" (line 4): left out <KeyInfo>']);
  });

  it.each([
    [/o-dd:count/g, 'o-dd:accumulated', '<o-dd:accumulated> on line 13'],
    [/o-ex:constraint/g, 'o-ex:constraints', '<o-ex:constraints> on line 10'],
    ['<o-dd:count>', '<o-dd:count timer="30">', 'attribute timer'],
    ['<o-dd:print>', '<o-dd:print>once', 'text in <o-dd:print>'],
    ['>1<', '><', 'not a whole number'],
    ['P2D', 'P1M', 'months and years vary'],
    ['</o-dd:print>', '', 'not well-formed XML'],
    [/o-ex:agreement/g, 'o-ex:offer', '--accept-offer'],
  ])('is refused with %s changed to %j', async (from, to, cause) => {
    expect(await refusal(rental.replace(from, to), ann)).toContain(cause);
  });
});

describe('a file as people save it', () => {
  const savings = {
    'a byte-order mark': (text: string) => Buffer.from(`\ufeff${text}`),
    'UTF-16LE': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    CRLF: (text: string) => text.replaceAll('\n', '\r\n'),
    'leading blank lines': (text: string) => `\n\n${text}`,
  };
  it.each(Object.entries(savings))('gives the same with %s', async (_name, save) => {
    for (const text of ['screening.jsonld', 'screening.ttl', 'rental.xml'].map(example)) {
      expect(await agreementsIn(save(text))).toEqual(await agreementsIn(text));
    }
  });

  it('is read in its declared encoding, which is never guessed', async () => {
    const declared = rental.replace('UTF-8', 'windows-1252');
    expect((await agreementsIn(Buffer.from(declared.replace('é', 'é\x80'), 'latin1')))[0]?.asset).toBe(
      'cid:café€@example.com',
    );
    const pasted = await importDocuments([{ bytes: Buffer.from(declared), charset: 'UTF-8' }], ann);
    expect(pasted.agreements).toEqual(await agreementsIn(rental));
    expect(await refusal(Buffer.from(rental, 'latin1'), ann)).toContain('not valid UTF-8');
    expect(await refusal(rental.replace('UTF-8', 'klingon'), ann)).toContain('"klingon"');
  });

  it.each(['', '{}', '[1]', 'hello', '<html></html>', '{"@context":5}', '<a> <b> <c> .', '\u001b[2J'])(
    'is refused with a printable cause when it holds only %j',
    async (text) => expect(await refusal(text)).toMatch(/^\P{Cc}{10,}$/u),
  );
});

describe('the limits', () => {
  const chain = (length: number, width: number) =>
    `@prefix : <${ODRL}> . <p> :permission [ :assignee <a>; :target <b>; :action :print; :constraint <c0.0> ] .\n` +
    Array.from({ length: length * width }, (_, index) => {
      const level = Math.floor(index / width);
      const next = Array.from({ length: width }, (_, column) => `<c${level + 1}.${column}>`).join();
      const body = level < length - 1 ? `:and ${next}` : ':leftOperand :media; :operator :eq; :rightOperand "x"';
      return level === 0 && index > 0 ? '' : `<c${level}.${index % width}> ${body} .`;
    }).join('\n');
  const many = (count: number) => Array.from({ length: count }, (_, index) => `n${index}`);

  it('take a document of exactly the largest size', async () => {
    const padded = JSON.stringify(policy()).padEnd(IMPORT_LIMITS.documentBytes);
    expect(await agreementsIn(padded)).toHaveLength(1);
    expect(await refusal(`${padded} `)).toContain('1 MiB');
  });

  it.each([
    ['deep JSON', `${'['.repeat(100_000)}${']'.repeat(100_000)}`, '64'],
    ['deep XML', `${'<a>'.repeat(20_000)}${'</a>'.repeat(20_000)}`, 'limit of 64'],
    ['a deep constraint', chain(5000, 1), 'limit of 64'],
    ['constraints that share their parts', chain(40, 2), 'steps'],
    [
      'many alternatives',
      permitting({ constraint: many(9).map((name) => ({ or: [is(name, 'eq', 'a'), is(name, 'eq', 'b')] })) }),
      'limit of 256',
    ],
    ['many contexts', policy({ '@context': many(2000).map((name) => ({ [name]: 'urn:x' })) }), 'steps'],
    [
      'many namespaces',
      `<a ${many(5001)
        .map((name) => `xmlns:${name}="urn:x"`)
        .join(' ')}/>`,
      'limit of 5000',
    ],
    ['many causes', policy({ permission: many(400).map(() => ({})) }), 'stopped after 1000 causes'],
    ['many targets', policy({ permission: rule({ target: many(1001) }) }), 'limit of 1000'],
  ])('refuse %s by name', async (_name, document, cause) => {
    expect(await refusal(document)).toContain(cause);
  });
});

it('fetches nothing that a document names', async () => {
  const requests: unknown[] = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/x`;
  const withDoctype = (doctype: string) => rental.replace('?>', `?><!DOCTYPE o-ex:rights ${doctype}>`);
  try {
    expect(await refusal(policy({ '@context': [CONTEXT, url] }))).toContain('nothing is fetched');
    expect(await refusal(policy({ '@context': [CONTEXT, { '@import': url }] }))).toContain('nothing is fetched');
    expect(await refusal(JSON.stringify(url))).toContain('not valid Turtle');
    expect(await refusal(withDoctype(`[<!ENTITY x SYSTEM "${url}">]`).replace('P2D', '&x;'))).toContain('entit');
    expect(await agreementsIn(withDoctype(`SYSTEM "${url}"`))).toEqual(await agreementsIn(rental));
    await fetch(`${url}-control`);
    expect(requests).toEqual(['/x-control']);
  } finally {
    server.close();
  }
});
