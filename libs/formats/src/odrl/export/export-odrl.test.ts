import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Agreement, environmentOf, evaluate, type Fact, parseAgreements, type Request } from '#accpl';
import { exportOdrl, TranslationRefusal } from '../index.js';
import { imported } from '../testing/documents.js';

const exported = (text: string) => exportOdrl(parseAgreements(text)).document;

/** Grants or refuses each request in turn, charging the first policy that permits it. */
function decisions(agreements: readonly Agreement[], requests: (Request & { timeMs: number })[], given: Fact[]) {
  const books = agreements.map((agreement) => ({
    agreement,
    facts: [...given],
    uses: new Map<string, Fact & { count: number }>(),
  }));
  return requests.map((request) =>
    books.some(({ agreement, facts, uses }) => {
      const results = evaluate(
        agreement,
        environmentOf(agreement, [...facts, ...uses.values()]),
        request,
        request.timeMs,
      );
      const policy = results.find(({ answer }) => answer === 'Permitted')?.policy;
      if (policy === undefined) return false;
      const key = `${request.subject} ${policy}`;
      uses.set(key, { subject: request.subject, policy, count: (uses.get(key)?.count ?? 0) + (request.quantity ?? 1) });
      return true;
    }),
  );
}

describe('an export', () => {
  it("says the paper's example in plain ODRL", () => {
    expect(
      exported(
        'agreement urn:x:1 for {urn:x:alice, urn:x:bob} about urn:x:report with true -> and[urn:x:alice, count[2]] =>_id1 print.',
      ),
    ).toEqual({
      '@context': 'http://www.w3.org/ns/odrl.jsonld',
      '@type': 'Set',
      uid: 'urn:x:1',
      permission: [
        {
          target: 'urn:x:report',
          assignee: 'urn:x:alice',
          action: 'print',
          constraint: [
            { leftOperand: 'count', operator: 'lteq', rightOperand: { '@value': '2', '@type': 'xsd:integer' } },
          ],
        },
      ],
    });
  });

  it.each([
    'The Report',
    '_:b0',
    '@id',
    'odrl:print',
    '__proto__',
    '50%',
    'urn:accpl:name:x',
    'https://example.com/a',
    'é/../b',
  ])('brings the name %j back from every position', async (name) => {
    const quoted = JSON.stringify(name);
    const action = JSON.stringify(name.toLowerCase());
    const text = `agreement ${quoted} for {${quoted}, zz} about ${quoted} with
        and[attributed[${quoted}], count[1], oneOf[${quoted}, {${quoted}}]] -> true =>_${action} ${action}.`;
    const [original] = parseAgreements(text);
    expect((await imported(exported(text))).agreements).toEqual([
      { ...original, subjects: original!.subjects.toSorted() },
    ]);
  });

  it.each([
    ['true |-> true =>_a print', 'exclusive'],
    ['true -> true =>_a play', "ODRL's play includes display"],
    ['true -> and[count[1] =>_a play, count[1] =>_b display]', 'cannot count play apart'],
    ['within[P2D] -> true =>_a print', 'within[P2D] cannot be said'],
    ['not[count[1]] -> true =>_a print', 'not[count[1]] cannot be said'],
    ['ann<count[1]> -> true =>_a print', 'ann<count[1]> cannot be said'],
    ['true -> and[paid[1 EUR] =>_a print, true =>_b read]', 'policy "a": paid[1 EUR]'],
    ['count[3] -> and[ann =>_a print, bob =>_b read]', 'cannot share a count'],
    ['atMost[count, 3] -> true =>_a print', 'the attribute count'],
    ['quota[3 per subject] -> true =>_a print', 'quota[3 per subject] cannot be said'],
    ['true -> lease[P1D] =>_a print', 'lease[P1D] cannot be said'],
    ['not[in[group[staff]]] -> true =>_a print', 'not[in[group[staff]]] cannot be said'],
  ])('refuses %s, naming it', (set, cause) => {
    expect(() => exported(`agreement for {ann, bob} about atlas with ${set}.`)).toThrow(cause);
  });

  it('refuses a guard, which ODRL would read as a grant', () => {
    expect(() => exported('guard for ann about atlas with true -> true =>_a print.')).toThrow('a guard cannot be said');
  });

  it('decides the same once imported, whenever it is not refused', async () => {
    const constraint = fc.constantFrom(
      ...['ann', '{ann, bob}', 'not[bob]', 'count[2]', 'count[3]', '{ann, bob, cy}<count[2]>', 'ann<count[1]>'],
      ...['from[2027-01-02]', 'until[2027-01-02]', 'not[from[2027-01-03]]', 'not[until[2027-01-01]]'],
      ...['paid[2 EUR]', 'paid[3 EUR]', 'attributed[Acme]', 'atMost[resolution, 2.5]', 'not[atMost[resolution, 1]]'],
      ...[
        'not[atLeast[resolution, 3]]',
        'oneOf[land, {FR, GB}]',
        'not[oneOf[land, {GB}]]',
        'not[oneOf[land, {GB, US}]]',
      ],
    );
    const prerequisite = fc
      .array(constraint, { maxLength: 2 })
      .map((all) => (all.length > 0 ? `and[${all.join(', ')}]` : 'true'));
    const actions = fc.constantFrom(['print'], ['display'], ['download'], ['play', 'display'], ['print', 'download']);
    const text = fc
      .tuple(prerequisite, fc.array(fc.tuple(prerequisite, actions), { minLength: 1, maxLength: 3 }))
      .map(([set, groups]) => {
        const policies = groups.flatMap(([own, names], index) =>
          names.map((name) => `${own} =>_${name}${index} ${name}`),
        );
        return `agreement for {ann, bob, cy} about atlas with ${set} -> and[${policies.join(', ')}].`;
      });
    const request = fc.record({
      subject: fc.constantFrom('ann', 'bob', 'cy', 'eve'),
      action: fc.constantFrom('print', 'display', 'download', 'play'),
      asset: fc.constant('atlas'),
      quantity: fc.constantFrom(1, 1, 2),
      timeMs: fc
        .tuple(fc.integer({ min: 1, max: 4 }), fc.constantFrom(-1, 0))
        .map(([day, ms]) => Date.UTC(2027, 0, day) + ms),
      context: fc.record(
        { land: fc.constantFrom('FR', 'GB', 'US'), resolution: fc.constantFrom(1, 2.5, 3) },
        { requiredKeys: [] },
      ),
    });
    const facts = fc.subarray<Fact>([
      { amount: '2', currency: 'EUR' },
      { amount: '1', currency: 'EUR' },
      { subject: 'ann', to: 'Acme' },
    ]);

    let grants = 0;
    const property = fc.asyncProperty(
      text,
      fc.array(request, { minLength: 60, maxLength: 60 }),
      facts,
      async (source, requests, given) => {
        let document;
        try {
          document = exported(source);
        } catch (error) {
          if (error instanceof TranslationRefusal) fc.pre(false);
          throw error;
        }
        const expected = decisions(parseAgreements(source), requests, given);
        expect(decisions((await imported(document)).agreements, requests, given)).toEqual(expected);
        grants += expected.filter(Boolean).length;
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 300 });
    expect(grants).toBeGreaterThan(500);
  });
});
