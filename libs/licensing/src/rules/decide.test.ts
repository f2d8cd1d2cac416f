import { describe, expect, it } from 'vitest';
import { decisionsMatch } from './decide.js';
import { amended, at, given, granted, issued, refunded, request, revoked } from '../testing/given.js';

const alicePrints = request('Alice', 'print', 'atlas');
const forAlice = (terms: string, id = 'a') => `agreement ${id} for Alice about atlas with ${terms}.`;

describe('charging', () => {
  it('shares one pool among all the subjects', () => {
    given(
      issued('agreement for {Alice, Bob} about atlas with true -> count[1] =>_id1 print.'),
      granted('Bob', 'print', 'atlas'),
    )
      .when(alicePrints)
      .thenRefused('limit_reached');
  });

  it('charges the first permitting policy of the oldest agreement, however lately that was amended', () => {
    given(
      issued(forAlice('true -> true =>_p print', 'old')),
      issued(forAlice('true -> true =>_p print', 'new')),
      amended(forAlice('true -> and[count[0] =>_p print, count[5] =>_q print, true =>_r print]', 'old')),
    )
      .when(alicePrints)
      .thenCharged('old', 'q', 4);
  });

  it('charges only the agreement that a request names', () => {
    const history = given(
      issued(forAlice('true -> true =>_p print', 'old')),
      issued(forAlice('true -> count[1] =>_p print', 'new')),
    );
    history.when({ ...alicePrints, agreement: 'new' }).thenCharged('new', 'p', 0);
    history.when({ ...alicePrints, agreement: 'new', quantity: 2 }).thenRefused('limit_reached');
    history.when({ ...alicePrints, agreement: 'absent' }).thenRefused('no_agreement');
  });

  it('grants a quantity whole or not at all, and never splits it between policies', () => {
    const history = given(issued(forAlice('true -> and[count[2] =>_p print, count[2] =>_q print]')));
    history.when({ ...alicePrints, quantity: 2 }).thenCharged('a', 'p', 0);
    history.when({ ...alicePrints, quantity: 3 }).thenRefused('limit_reached');
  });

  it('keeps a running total for a long list of counted subjects', () => {
    const family = `{${Array.from({ length: 40 }, (_, index) => `s${index}`).join(', ')}}`;
    given(
      issued(`agreement for {s0, s1, guest} about atlas with true -> ${family}<count[4]> =>_p print.`),
      granted('s0', 'print', 'atlas', { quantity: 2 }),
      granted('guest', 'print', 'atlas'),
      granted('s1', 'print', 'atlas'),
      refunded(2),
    )
      .when(request('s1', 'print', 'atlas'))
      .thenCharged('a', 'p', 2);
  });
});

describe('reasons', () => {
  const exclusive = issued('agreement x for Bob about atlas with true |-> count[0] =>_p print.');

  it("lets another's exclusivity win, also over a named agreement, until it is revoked", () => {
    const own = issued(forAlice('true -> true =>_p print'));
    given(own, exclusive).when(alicePrints).thenRefused('exclusive');
    given(own, exclusive)
      .when({ ...alicePrints, agreement: 'a' })
      .thenRefused('exclusive');
    given(own, exclusive, revoked('x')).when(alicePrints).thenCharged('a', 'p', null);
  });

  it('says no_agreement where none names both the subject and the action', () => {
    const history = given(issued('agreement for Foo about atlas with true -> true =>_p print.'));
    history.when(request('foo', 'print', 'atlas')).thenRefused('no_agreement');
    history.when(request('Foo', 'play', 'atlas')).thenRefused('no_agreement');
  });

  it('says limit_reached only where counts alone fail', () => {
    given(issued(forAlice('true -> and[Bob, count[0]] =>_p print')))
      .when(alicePrints)
      .thenRefused('prerequisite_failed');
    given(issued(forAlice('true -> and[Bob =>_p print, count[0] =>_q print]')))
      .when(alicePrints)
      .thenRefused('limit_reached');
  });
});

describe('amending never refills a pool', () => {
  it('counts the uses of former subjects', () => {
    given(
      issued('agreement for Bob about atlas with true -> count[1] =>_p print.'),
      granted('Bob', 'print', 'atlas'),
      amended(forAlice('true -> count[1] =>_p print')),
    )
      .when(alicePrints)
      .thenRefused('limit_reached');
  });

  it.each(['count[1]', 'Alice<count[1]>'])("counts former policies in the set's %s", (count) => {
    given(
      issued(forAlice(`${count} -> true =>_p print`)),
      granted('Alice', 'print', 'atlas'),
      amended(forAlice(`${count} -> true =>_q print`)),
    )
      .when(alicePrints)
      .thenRefused('limit_reached');
  });
});

describe('clocks', () => {
  const rental = issued(forAlice('true -> within[PT1H] =>_p print'));
  const twoUses = [
    rental,
    granted('Alice', 'print', 'atlas'),
    at('2027-01-01T00:30:00Z'),
    granted('Alice', 'print', 'atlas'),
  ];

  it('keeps the first start while any use stands', () => {
    given(...twoUses, refunded(2), at('2027-01-01T01:00:00Z'))
      .when(alicePrints)
      .thenRefused('prerequisite_failed');
  });

  it('clears once refunds bring the uses back to none', () => {
    given(...twoUses, refunded(2), refunded(3), at('2027-01-02T00:00:00Z'))
      .when(alicePrints)
      .thenCharged('a', 'p', null);
  });
});

describe("a token's expiry", () => {
  it('is its lifetime, or the end of its window if that is sooner', () => {
    given(issued(forAlice('true -> true =>_p print')))
      .when(alicePrints)
      .thenExpires('2027-01-01T00:15:00Z');
    given(issued(forAlice('within[PT5M] -> true =>_p print')))
      .when(alicePrints)
      .thenExpires('2027-01-01T00:05:00Z');
    given(issued(forAlice('true -> until[2027-01-01T00:01:00.900Z] =>_p print')))
      .when(alicePrints)
      .thenExpires('2027-01-01T00:01:00Z');
  });

  it("is no later than the start of another's exclusivity", () => {
    given(
      issued(forAlice('true -> true =>_p print')),
      issued('agreement x for Bob about atlas with from[2027-01-01T00:10:00Z] |-> true =>_p print.'),
    )
      .when(alicePrints)
      .thenExpires('2027-01-01T00:10:00Z');
  });
});

it('matches a replay on everything but wording', () => {
  const { decision } = given(issued(forAlice('true -> count[0] =>_p print'))).when(alicePrints);
  const withResult = (change: object) => ({ ...decision, results: [{ ...decision.results[0]!, ...change }] });
  expect(decisionsMatch(decision, withResult({ why: 'reworded' }))).toBe(true);
  expect(decisionsMatch(decision, withResult({ answer: 'Permitted' }))).toBe(false);
  expect(decisionsMatch(decision, { ...decision, reason: 'no_agreement' })).toBe(false);
});
