import { describe, expect, it } from 'vitest';
import { parseAgreements } from '#accpl';
import { exportOdrl, importDocuments } from './index.js';
import {
  bytesOf,
  causesOf,
  collection,
  imported,
  is,
  pay,
  permitting,
  policy,
  refusal,
  rule,
} from './testing/documents.js';

const staff = { uid: 'urn:staff', type: 'PartyCollection' };
const shelf = { uid: 'urn:shelf', type: 'AssetCollection' };
const textOf = async (document: unknown) => (await imported(document)).text.replace(/^agreement \S+ /gm, '').trim();

describe('a collection whose members are not listed', () => {
  it.each([
    [{ assignee: staff }, 'for group[urn:staff] about atlas with true'],
    [{ assignee: { type: 'PartyCollection', source: 'urn:staff' } }, 'for group[urn:staff] about atlas with true'],
    [{ assignee: ['ann', staff] }, 'for {ann, group[urn:staff]} about atlas with true'],
    [
      { assignee: { uid: 'urn:all', '@reverse': { partOf: ['ann', staff] } } },
      'for {ann, group[urn:staff]} about atlas with true',
    ],
    [{ assignee: { source: collection('urn:staff', 'PartyCollection', ['bob']) } }, 'for bob about atlas with true'],
    [{ target: { 'odrl:source': 'urn:shelf' } }, 'for ann about collection[urn:shelf] with true'],
    [{ target: shelf, constraint: is('count', 'lteq', 2) }, 'for ann about collection[urn:shelf] with count[2]'],
    [
      { assignee: staff, duty: { action: 'attribute', attributedParty: 'Acme' } },
      'for group[urn:staff] about atlas with attributed[Acme]',
    ],
  ])('%j is imported %s', async (fields, expected) => {
    expect(await textOf(permitting(fields))).toBe(`${expected} -> true =>_print print.`);
  });

  it('gets a note on how to fill it', async () => {
    expect((await imported(permitting({ assignee: staff, target: shelf }))).notes).toEqual([
      expect.stringMatching(/group "urn:staff".*members add --group/),
      expect.stringMatching(/collection "urn:shelf".*members add --collection/),
    ]);
  });

  const adults = is('age', 'gt', 17);
  it.each([
    [{ assignee: { ...staff, refinement: adults } }, '"refinement"'],
    [{ assignee: { source: 'urn:staff', refinement: adults } }, '"refinement"'],
    [{ assignee: { source: { ...staff, refinement: adults } } }, '"refinement"'],
    [{ assignee: { source: ['urn:staff', 'urn:guests'] } }, 'more than one source'],
    [{ assignee: { uid: 'urn:loop', source: 'urn:loop' } }, 'names nothing'],
    [{ assignee: { type: 'PartyCollection' } }, 'no members'],
    [{ assignee: 'foaf:Person' }, 'no members'],
    [{ assignee: shelf }, 'has the type AssetCollection'],
    [{ assignee: staff, duty: pay('5') }, 'one would pay for all'],
    [{ target: shelf, duty: pay('5') }, 'would open every asset'],
    [
      { target: { uid: 'urn:all', '@reverse': { partOf: ['map', shelf] } }, constraint: is('count', 'lteq', 2) },
      'cannot be shared',
    ],
  ])('%j is refused: %s', async (fields, cause) => expect(await refusal(permitting(fields))).toContain(cause));
});

describe('a prohibition beside such a collection', () => {
  const banning = (fields: object, ban: object, conflict = 'prohibit') =>
    policy({ conflict, permission: rule({ action: ['print', 'read'], ...fields }), prohibition: rule(ban) });

  it('reaches whoever may join the group', async () => {
    expect(await textOf(banning({ assignee: staff }, { assignee: 'bob' }))).toContain('not[bob] =>_print print');
    expect(await textOf(banning({ assignee: staff }, { assignee: undefined }))).toMatch(/-> true =>_read read.$/);
    expect(await refusal(banning({ assignee: staff }, { assignee: 'bob' }, 'invalid'))).toContain('voids the policy');
  });

  it('is refused where the collection may hold its target, and only there', async () => {
    expect(await refusal(banning({ target: shelf }, {}))).toContain('may hold its target');
    expect(await refusal(banning({}, { target: { source: 'urn:shelf' } }))).toContain('its target is uncertain');
    expect(await textOf(banning({ target: shelf }, { target: undefined }))).toMatch(/-> true =>_read read.$/);
    expect(await textOf(banning({ target: shelf }, { action: 'sell' }))).toContain('true =>_print print');
  });

  it('is refused where another document names the group itself', async () => {
    const documents = [
      policy({ conflict: 'prohibit', permission: rule({ assignee: staff }) }),
      policy({ uid: 'q', conflict: 'prohibit', permission: undefined, prohibition: rule({ assignee: 'urn:staff' }) }),
    ];
    expect(await causesOf(importDocuments(documents.map((each) => ({ bytes: bytesOf(each) }))))).toEqual([
      expect.stringContaining('the members of the group "urn:staff" are not known'),
    ]);
  });
});

it.each([
  ['group[a] about x with paid[5 EUR] -> not[bob]', ['paid[5 EUR]', 'not[bob]']],
  ['ann about collection[c] with attributed[Acme] -> true', ['attributed[Acme]']],
  ['* about x with quota[2 every P1D] -> distinct[5 asset]', ['*', 'distinct[5 asset]', 'quota[2 every P1D]']],
  ['ann about x with lease[P1D] -> and[atOnce[1], not[holds[p]]]', ['atOnce[1]', 'lease[P1D]', 'not[holds[p]]']],
])('an export names all that it cannot say of an agreement for %s', async (text, constructs) => {
  const exporting = Promise.resolve(parseAgreements(`agreement for ${text} =>_p print.`)).then(exportOdrl);
  const causes = await causesOf(exporting as never);
  expect(causes.map((cause) => /: (.*) cannot be said in ODRL/.exec(cause)?.[1])).toEqual(constructs);
});

it('an export gives groups and collections back, apart from subjects and assets of the same names', async () => {
  const agreements = parseAgreements(`
    agreement a for {urn:x, group[staff], group[urn:x]} about collection[urn:x] with count[3] -> true =>_print print.
    agreement b for {ann, group[urn:y]} about staff with true -> true =>_print print.
    agreement c for group[urn:y] about collection[urn:y] with true -> true =>_print print.`);
  const { document, notes } = exportOdrl(agreements);
  expect((await imported(document)).agreements).toEqual(agreements);
  expect(notes).toContain('agreement "a": left out the members of group[staff], which are in the ledger');
});
