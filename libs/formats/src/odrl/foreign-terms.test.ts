import { describe, expect, it } from 'vitest';
import { parseAgreements } from '#accpl';
import { exportOdrl } from './index.js';
import { imported, is, permitting, policy, prerequisites, refusal } from './testing/documents.js';

const NS = 'https://w3id.org/catenax/2025/9/policy/';
const comparing = (name: string, value: unknown, more = {}) =>
  permitting({ constraint: is(NS + name, 'eq', value, more) });

describe('an unknown operand', () => {
  it.each<[string, unknown, object?]>([
    ['DataUsageEndDate', '2020-01-01T00:00:00Z'],
    ['DataUsageEndDurationDays', 30],
    ['WarrantyDurationMonths', '6'],
    ['EXPIRY', 'soon'],
    ['valid_until', 'spring'],
    ['enddate', 20200101],
    ['notAfter', 1577836800],
    ['dayOfWeek', 'Monday'],
    ['cutoff', '2020-01-01'],
    ['cutoff', '2020-01-01 10:00'],
    ['cutoff', '31.12.2020'],
    ['cutoff', 'December 31, 2020'],
    ['cutoff', { '@value': '2020', '@type': 'xsd:gYear' }],
    ['cutoff', '2020', { dataType: 'xsd:gYear' }],
    ['window', 'P30D'],
    ['window', 'PT1.5H'],
    ['window', '30 days'],
    ['window', 'contractAgreement+30d'],
    ['window', 60, { unit: 'http://qudt.org/vocab/unit/MinuteTime' }],
    ['window', 60, { unit: 'http://www.w3.org/2006/time#unitDay' }],
  ])('%s of %j is refused by name, as it speaks of time', async (name, value, more) => {
    expect(await refusal(comparing(name, value, more))).toContain(
      `"${NS}${name}" speaks of a date or a length of time`,
    );
  });

  it.each<[string, unknown, object?]>([
    ['candidate', 'yes'],
    ['updateChannel', 'stable'],
    ['timeZone', 'Europe/Paris'],
    ['shipTo', 'FR'],
    ['secondFactor', 'PIN'],
    ['aspect', '16:10'],
    ['ContractReference', '2024-01-15-ACME'],
    ['model', 'P30'],
    ['age', 18, { unit: 'years' }],
  ])('%s of %j is a context attribute', async (name, value, more) => {
    expect(await prerequisites(comparing(name, value, more))).toEqual([expect.stringContaining(name)]);
  });

  it('comes back from an export as the attribute that it was', async () => {
    const agreements = parseAgreements(
      'agreement a for ann about x with atMost[runningTime, 60] -> true =>_print print.',
    );
    expect((await imported(exportOdrl(agreements).document)).agreements).toEqual(agreements);
  });
});

it.each([
  ['neq', { uid: 'http://cvx.iptc.org/iso3166-1a3/GBR' }, '"http://cvx.iptc.org/iso3166-1a3/GBR"; .* is not excluded'],
  ['isNoneOf', ['urn:iso:GB', 'FR', 'urn:iso:DE'], '"urn:iso:DE" or "urn:iso:GB"; .* is not excluded'],
  ['eq', `urn:${'x'.repeat(300)}`, '"urn:x{300}"; .* is refused'],
])('notes the exact IRI that a request must send under %s', async (operator, value, note) => {
  const { notes } = await imported(permitting({ constraint: is('spatial', operator, value) }));
  expect(notes).toEqual([expect.stringMatching(`requests must give spatial exactly as ${note}$`)]);
});

describe('metadata', () => {
  it.each([
    'dct:hasVersion',
    'dct:conformsTo',
    'dct:rightsHolder',
    'owl:versionInfo',
    'skos:definition',
    'schema:dateModified',
    'http://www.w3.org/ns/prov#wasAttributedTo',
    'version',
  ])('%s is a note', async (property) => {
    const { text, notes } = await imported(policy({ [property]: 'two' }));
    expect([text, notes]).toEqual([(await imported(policy())).text, [expect.stringMatching(/left out .*two"$/)]]);
  });

  it('is a note in XML too', async () => {
    const { notes } = await imported(`
      <Policy xmlns="http://www.w3.org/ns/odrl/2/" xmlns:dct="http://purl.org/dc/terms/" uid="p">
        <dct:hasVersion>2</dct:hasVersion>
        <permission><asset uid="a" relation="target"/><party uid="b" function="assignee"/><action name="print"/></permission>
      </Policy>`);
    expect(notes).toEqual([expect.stringContaining('left out dc:hasVersion "2"')]);
  });

  it.each(['dct:valid', 'dct:available', 'dct:isReplacedBy', 'dct:accessRights', 'schema:expires'])(
    '%s may restrict, and is refused',
    async (property) => expect(await refusal(policy({ [property]: 'x' }))).toContain(property.split(':')[1]),
  );
});
