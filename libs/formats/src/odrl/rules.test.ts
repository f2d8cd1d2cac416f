import { describe, expect, it } from 'vitest';
import { importDocuments } from './index.js';
import {
  bytesOf,
  causesOf,
  collection,
  CONTEXT,
  imported,
  is,
  permits,
  permitting,
  policy,
  refusal,
  rule,
} from './testing/documents.js';

const actionsOf = async (document: unknown) =>
  (await imported(document)).agreements.flatMap(({ policies }) => policies.map(({ action }) => action));
const together = (...documents: unknown[]) =>
  importDocuments(documents.map((document, index) => ({ bytes: bytesOf(document), name: `file${index + 1}` })));

describe('a policy', () => {
  it.each([
    [{ type: 'Offer' }, '--accept-offer'],
    [{ type: 'Request' }, '"Request"'],
    [{ profile: 'urn:profile' }, '--any-profile'],
    [{ inheritFrom: 'urn:parent' }, 'inheritFrom'],
    [{ obligation: { action: 'delete' } }, 'obligation'],
    [{ prohibitions: [rule()] }, 'unknown or unsupported property "prohibitions"'],
    [{ 'dct:valid': '2020' }, 'dc:valid'],
    [{ conflict: 'permit' }, 'conflict must be'],
    [{ type: 'Set', permission: [] }, 'has no permission'],
  ])('with %j is refused: %s', async (fields, cause) => {
    expect(await refusal(policy(fields))).toContain(cause);
  });

  it('is taken as an offer, under any profile, when asked', async () => {
    const options = { acceptOffer: true, anyProfile: true };
    expect(permits((await imported(policy({ type: 'Offer', profile: 'urn:x' }), options)).agreements)).toBe(true);
  });

  it('lists every cause with its place', async () => {
    const permission = [rule({ constraints: [] }), rule({ assignee: undefined, constraint: is('count', 'lt', 1) })];
    expect(await causesOf(imported(policy({ type: 'Offer', permission })))).toEqual([
      expect.stringMatching(/^policy "p": an Offer/),
      'policy "p", permission 1: unknown or unsupported property "constraints"',
      'policy "p", permission 2: has no assignee; give one with --subject',
      expect.stringMatching(/^policy "p", permission 2, constraint 1: count lt/),
    ]);
  });

  it('notes what it leaves out', async () => {
    const { notes } = await imported(
      policy({ assigner: 'acme', 'dct:title': 'Deal', prohibition: rule({ action: 'sell' }) }),
    );
    expect(notes.toSorted()).toEqual([
      'policy "p", prohibition 1: left out: it overlaps no permission',
      'policy "p": left out assigner "acme"',
      'policy "p": left out dc:title "Deal"',
    ]);
  });

  it('refuses a rule that hangs from no policy', async () => {
    expect(await refusal([policy(), { '@context': CONTEXT, uid: 'urn:ban', ...rule() }])).toContain(
      'belongs to no policy',
    );
  });

  it('refuses to give two different agreements one id, or to import a replaced policy', async () => {
    expect((await together(policy(), policy())).agreements).toHaveLength(1);
    expect(await causesOf(together(policy(), permitting({ action: 'read' })))).toEqual([
      expect.stringContaining('the id "p"'),
    ]);
    expect(await causesOf(together(policy(), policy({ uid: 'q', 'dct:replaces': { uid: 'p' } })))).toEqual([
      'file1, policy "p": another of the policies replaces it',
    ]);
  });
});

describe('a permission', () => {
  it('permits the actions that its own includes, and no others', async () => {
    expect(await actionsOf(permitting({ action: 'play' }))).toEqual(['display', 'play']);
    expect(await actionsOf(permitting({ action: 'display' }))).toEqual(['display']);
    expect(await actionsOf(permitting({ action: 'transfer' }))).toEqual(['give', 'sell', 'transfer']);
    const uses = await actionsOf(permitting({ action: 'use' }));
    expect(['display', 'extract', 'use', 'sell'].map((action) => uses.includes(action))).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });

  it("names a profile's action by its local name, unless ODRL has that name", async () => {
    expect(await actionsOf(permitting({ action: 'https://example.com/ns#download' }))).toEqual(['download']);
    expect(await refusal(permitting({ action: 'https://example.com/ns#sell' }))).toContain("is not ODRL's sell");
    expect(await refusal(permitting({ action: 'paly' }))).toContain('"paly" is not an ODRL action');
  });

  it('takes a missing assignee or target from the options, and never replaces a given one', async () => {
    const options = { subjects: ['eve'], asset: 'map' };
    const [open] = (await imported(policy({ permission: { action: 'print' } }), options)).agreements;
    expect(open).toMatchObject({ id: 'p/eve/map', subjects: ['eve'], asset: 'map' });
    expect((await imported(policy(), options)).agreements).toMatchObject([
      { id: 'p', subjects: ['ann'], asset: 'atlas' },
    ]);
    expect(await refusal(permitting({ target: undefined }))).toContain('--asset');
    expect(await refusal(permitting({ assignee: { 'foaf:name': 'Ann' } }), options)).toContain('has no uid');
  });

  it("takes the policy's assignee, target and action", async () => {
    expect((await imported(policy({ ...rule(), permission: {} }))).text).toBe((await imported(policy())).text);
  });

  it('stands for the listed members of a collection', async () => {
    const assignee = collection('team', 'PartyCollection', ['bob', 'ann']);
    const target = collection('shelf', 'AssetCollection', ['map', 'atlas']);
    expect((await imported(permitting({ assignee, target }))).agreements).toMatchObject([
      { id: 'p/1', subjects: ['ann', 'bob'], asset: 'atlas' },
      { id: 'p/2', subjects: ['ann', 'bob'], asset: 'map' },
    ]);
    expect(await refusal(permitting({ target, constraint: is('count', 'lteq', 1) }))).toContain('cannot be shared');
    expect(await refusal(permitting({ assignee: collection('team', 'PartyCollection', []) }))).toContain('no members');
    for (const word of ['refinement', 'refinment']) {
      expect(await refusal(permitting({ assignee: { ...assignee, [word]: is('age', 'gt', 17) } }))).toContain(word);
    }
  });
});

describe('a prohibition', () => {
  const banning = (conflict: string | undefined, ban: object, fields: object = {}) =>
    policy({ conflict, permission: rule({ action: 'use', ...fields }), prohibition: rule(ban) });

  it('that overlaps a permission voids the policy by default, and yields under perm', async () => {
    expect(await refusal(banning(undefined, {}))).toContain('prohibition 1: overlaps permission 1');
    expect(await actionsOf(banning('perm', {}))).toContain('print');
  });

  it('under prohibit removes its action, those in it and those that include it', async () => {
    const all = await actionsOf(permitting({ action: 'use' }));
    for (const action of ['play', 'display']) {
      const left = await actionsOf(banning('prohibit', { action }));
      expect(all.filter((name) => !left.includes(name))).toEqual(['display', 'play', 'use']);
    }
    expect(await refusal(banning('prohibit', { action: 'use' }))).toContain('take away every permission');
  });

  it('reaches only its own assignee, or everyone where it names none', async () => {
    const printers = async (assignee: unknown) => {
      const { agreements } = await imported(banning('prohibit', { assignee }, { assignee: ['ann', 'bob'] }));
      return ['ann', 'bob'].filter((subject) => permits(agreements, { subject }));
    };
    expect(await printers('bob')).toEqual(['ann']);
    expect(await printers(collection('interns', 'PartyCollection', ['ann']))).toEqual(['bob']);
    expect(await printers(undefined)).toEqual([]);
  });

  it.each([
    [{ constraint: is('spatial', 'eq', 'GB') }, 'it is conditional'],
    [{ assignee: collection('interns', 'PartyCollection', []) }, 'its assignee is uncertain'],
    [{ action: 'https://example.com/ns#train' }, 'which actions train overlaps'],
    [{ assignee: 'foaf:Agent' }, 'its assignee is uncertain'],
    [{ action: 'copy' }, 'which actions copy overlaps'],
  ])('with %j is refused where it may overlap', async (ban, cause) => {
    expect(await refusal(banning('prohibit', ban))).toContain(cause);
  });

  it('reaches into the other documents of an import', async () => {
    const ban = policy({ uid: 'q', permission: undefined, prohibition: rule({ assignee: 'team' }) });
    expect(await causesOf(together(permitting({ assignee: { uid: 'ann', partOf: 'team' } }), ban))).toEqual([
      expect.stringContaining('file2, policy "q", prohibition 1: overlaps file1, policy "p", permission 1'),
    ]);
  });
});
