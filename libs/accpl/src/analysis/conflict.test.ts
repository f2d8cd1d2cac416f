import { describe, expect, it } from 'vitest';
import { Budget } from './budget.js';
import { findConflictWithin } from './conflict.js';
import { findConflict } from './index.js';
import { deal, numbered } from './testing/agreements.js';

const exclusive = (prerequisite: string, subjects = 'Alice') => deal(subjects, `${prerequisite} |-> true =>_p play`);

describe('findConflict', () => {
  it.each([
    ['other territories', 'oneOf[territory, {CA, US}]', 'oneOf[territory, {GB}]'],
    ['a territory and the rest of the world', 'oneOf[territory, {GB}]', 'not[oneOf[territory, {GB}]]'],
    ['terms that only touch', 'until[2027-01-31]', 'from[2027-02-01]'],
    ['other resolutions', 'atMost[resolution, 1080]', 'not[atMost[resolution, 1080]]'],
  ])('lets exclusive deals stand side by side for %s', (_, first, second) => {
    expect(findConflict(exclusive(first), exclusive(second, 'Bob'))).toEqual({ kind: 'none' });
  });

  it('finds an overlap of one millisecond', () => {
    const result = findConflict(exclusive('until[2027-02-01T00:00:00.001Z]'), exclusive('from[2027-02-01]', 'Bob'));
    expect(result).toMatchObject({ kind: 'conflict', time: '2027-02-01T00:00:00Z' });
  });

  it('gives the request and facts that show a conflict, in either order', () => {
    const rival = deal('{Alice, Bob}', 'paid[4.99 EUR] -> and[attributed[Acme], oneOf[__proto__, {US, GB}]] =>_p play');
    const expected = {
      kind: 'conflict',
      request: { subject: 'Bob', action: 'play', asset: 'film', context: JSON.parse('{"__proto__":"US"}') },
      facts: [
        { amount: '4.99', currency: 'EUR' },
        { subject: 'Bob', to: 'Acme' },
      ],
    };
    expect(findConflict(exclusive('oneOf[__proto__, {CA, US}]'), rival)).toEqual(expected);
    expect(findConflict(rival, exclusive('oneOf[__proto__, {CA, US}]'))).toEqual(expected);
  });

  it("keeps an exclusivity whose holder's count is used up", () => {
    expect(findConflict(exclusive('count[0]'), deal('Bob', 'true -> true =>_p play')).kind).toBe('conflict');
  });

  it('finds the one outsider among 100,000 subjects', () => {
    const subjects = numbered('s', 100_000);
    const holder = { ...exclusive('true'), subjects: subjects.filter((subject) => subject !== 's77777') };
    const other = { ...deal('Bob', 'true -> count[9] =>_p play'), subjects };
    expect(findConflict(holder, other)).toMatchObject({ request: { subject: 's77777' } });
  });

  it('says unknown, and not none, at the bound on work', () => {
    expect(findConflictWithin(exclusive('true'), exclusive('true', 'Bob'), new Budget(3))).toEqual({ kind: 'unknown' });
  });
});
