import { describe, expect, it } from 'vitest';
import { agreementFromJson } from '../index.js';
import { diff } from './index.js';
import { deal, numbered, pigeonholes } from './testing/agreements.js';

const request = { subject: 'Alice', action: 'print', asset: 'film' };

describe('diff', () => {
  it.each([
    ['true -> and[count[2], count[5]] =>_p print', 'count[2] -> true =>_p print', 'equivalent'],
    ['true -> until[2027-01-31] =>_p play', 'true -> not[from[2027-02-01]] =>_q play', 'equivalent'],
    ['true -> within[PT24H] =>_p play', 'true -> within[P2D] =>_p play', 'wider'],
    ['true -> true =>_p play', 'true |-> true =>_p play', 'narrower'],
    ['true -> true =>_p play', 'true -> not[oneOf[territory, {GB}]] =>_p play', 'narrower'],
    ['true -> atMost[x, 0.1] =>_p play', 'true -> not[atLeast[x, 0.1]] =>_p play', 'narrower'],
    ['true -> count[2] =>_p print', 'true -> count[2] =>_q print', 'both'],
    ['true -> paid[5 EUR] =>_p play', 'true -> paid[5 USD] =>_p play', 'both'],
  ])('from %s to %s is %s', (older, newer, relation) => {
    expect(diff(deal('Alice', older), deal('Alice', newer)).relation).toBe(relation);
  });

  it('shows a change of one in the largest count', () => {
    const limit = Number.MAX_SAFE_INTEGER;
    const version = (n: number) => deal('{Alice, Bob}', `true -> count[${n}] =>_p print`);
    expect(diff(version(limit - 1), version(limit))).toEqual({
      relation: 'wider',
      wider: {
        request,
        facts: [{ subject: 'Alice', policy: 'p', count: limit - 1 }],
        old: 'Unregulated',
        new: 'Permitted',
      },
      narrower: null,
    });
  });

  it('does not take the loss of a subject for a refill of the pool', () => {
    const terms = 'true -> count[2] =>_p print';
    expect(diff(deal('{Alice, Bob}', terms), deal('Bob', terms))).toMatchObject({
      relation: 'narrower',
      narrower: { request },
    });
  });

  it('takes another asset for a gain and a loss', () => {
    const older = deal('Alice', 'true -> true =>_p print');
    expect(diff(older, { ...older, asset: 'book' })).toMatchObject({
      wider: { request: { asset: 'book' } },
      narrower: { request },
    });
  });

  it('finds one changed policy among 1,000', () => {
    const version = (changed: number) =>
      agreementFromJson({
        subjects: numbered('s', 100_000),
        asset: 'film',
        policies: numbered('p', 1000).map((id) => ({
          id,
          action: 'print',
          prerequisite: [{ type: 'count', limit: id === 'p900' ? changed : 5 }],
        })),
      });
    expect(diff(version(5), version(6)).relation).toBe('wider');
  });

  it('decides a hard case while it is small, and says unknown once it is large', () => {
    const compare = (holes: number) => {
      const hard = pigeonholes(holes);
      return diff(hard, { ...hard, policies: [{ id: 'any', action: 'play', prerequisite: [] }] }).relation;
    };
    expect([compare(2), compare(10)]).toEqual(['equivalent', 'unknown']);
  });
});
