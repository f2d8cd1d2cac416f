import { describe, expect, it } from 'vitest';
import { play, readScenarios } from './index.js';

const ASK = 'request: { subject: Ann, action: play, asset: film }';
const issue = (terms: string) => `issue: agreement a for Ann about film with true -> ${terms} =>_p play.`;
const scenario = (...steps: string[]) => `name: one\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;
const played = (text: string) => readScenarios(text).map((each) => play(each, new Map()));
const failuresOf = (...steps: string[]) => played(scenario(...steps))[0].failures;

describe('a scenario', () => {
  it('gives every field of an outcome', () => {
    const text = scenario(
      'at: 2020-01-01',
      issue('and[quota[2], lease[PT1H]]'),
      `${ASK}\n    as: x`,
      'wait: PT1H',
      'renew: x',
    );
    expect(played(text)[0].outcomes).toEqual([
      {
        granted: true,
        reason: 'permitted',
        guard: null,
        agreement: 'a',
        policy: 'p',
        remaining: 1,
        expiresAt: '2020-01-01T00:15:00.000Z',
        leaseEndsAt: '2020-01-01T01:00:00.000Z',
        limits: [{ agreement: 'a', policy: 'p', constraint: 'quota[2]', limit: 2, used: 1, resetsAt: null }],
      },
      { granted: false, reason: 'lease_ended', guard: null, expiresAt: null, leaseEndsAt: null },
    ]);
  });

  it('records payments and attributions', () => {
    const steps = [
      issue('and[paid[4.99 EUR], attributed[Zoe]]'),
      ASK,
      'pay: { agreement: a, subject: Ann, amount: 4.99, currency: EUR }',
    ];
    const [{ outcomes }] = played(scenario(...steps, ASK, 'attribute: { agreement: a, subject: Ann, to: Zoe }', ASK));
    expect(outcomes.map(({ granted }) => granted)).toEqual([false, false, true]);
  });

  it('keeps 01234 and NO as text', () => {
    const ask = ASK.replace(' }', ', context: { zip: 01234, territory: NO } }\n    expect: { granted: true }');
    expect(failuresOf(issue('and[oneOf[zip, {"01234"}], oneOf[territory, {NO}]]'), ask)).toEqual([]);
  });

  it('reads a name that looks like a number as it is written, but a number in a context as a number', () => {
    const terms = 'issue: agreement 7 for 1.10 about 1984 with quota[9] -> and[atMost[asset, 2], quota[2]] =>_1 play.';
    const ask = 'request: { subject: 1.10, action: play, asset: 1984, context: { asset: 1.10 } }\n    as: 2';
    const expected = 'expect: { agreement: 7, policy: 1, limits: [{ policy: null }, { policy: 1 }] }';
    expect(failuresOf(terms, `${ask}\n    ${expected}`, 'refund: 2', 'revoke: 7')).toEqual([]);
    const request = { subject: '1.10', action: 'play', asset: '1984', context: { asset: 1 } };
    const steps = [{ issue: terms.slice(7) }, { request, expect: { policy: 1 } }, { request, expect: { policy: 2 } }];
    expect(played(JSON.stringify({ name: 'one', steps }))[0].failures).toMatchObject([
      { step: 3, detail: 'policy: expected "2", got "1"' },
    ]);
  });

  it('takes hundreds of aliases, and refuses a bomb at its line', () => {
    const again = Array(150).fill(['*ask', 'request: { <<: *film, quantity: 2 }']).flat();
    const [{ outcomes }] = played(scenario(issue('true'), `&ask { ${ASK.replace('{', '&film {')} }`, ...again));
    expect(outcomes.filter(({ granted }) => granted)).toHaveLength(301);

    const bomb = (open: string, close: string) =>
      Array.from(
        { length: 30 },
        (_, at) => `k${at + 1}: &a${at + 1} ${open}${Array(9).fill(`*a${at}`).join()}${close}`,
      );
    for (const levels of [bomb('[', ']'), bomb('{ <<: [', '] }')]) {
      expect(() => played(['k0: &a0 { a: b }', ...levels].join('\n'))).toThrow(/^line 6, .*stand for too much/);
    }
  });

  it('names each difference with both values, and compares times as instants', () => {
    const expected = '{ remaining: 5, expiresAt: 2027-01-01T01:15:00+01:00, limits: [{ limit: 2, used: 2 }] }';
    expect(
      failuresOf(issue('quota[2]'), `${ASK}\n    expect: ${expected}`, `${ASK}\n    expect: { limits: [] }`),
    ).toEqual([
      { step: 2, kind: 'request', line: 4, detail: 'remaining: expected 5, got 1' },
      { step: 2, kind: 'request', line: 4, detail: 'limits[0].used: expected 2, got 1' },
      { step: 3, kind: 'request', line: 6, detail: expect.stringContaining('limits: expected [], got [{') },
    ]);
  });

  it('fails and stops at the label of a refused request', () => {
    expect(failuresOf(`${ASK}\n    as: x`, 'refund: x', 'revoke: nothing')).toEqual([
      { step: 2, kind: 'refund', line: 5, detail: expect.stringContaining('"x" was refused') },
    ]);
  });

  it('comes in YAML documents, lists, flow style or JSON', () => {
    const json = JSON.stringify({ name: 'one', steps: [{ wait: 'P1D' }] });
    const texts = [
      `---\n${scenario('wait: P1D')}---\n- ${json}\n---\n`,
      `[${json},${json}]`,
      `[{name: a, steps: [wait: P1D]}, ${json}]`,
    ];
    expect(texts.map((text) => readScenarios(text).length)).toEqual([2, 2, 2]);
  });

  it.each([
    ['# nothing', 'there is no scenario in it'],
    ['name: a\nstep: []', 'line 2, column 1: unknown field step'],
    ['name: a\nsteps: []', 'line 2, column 1: steps must not be empty'],
    ['name: a\nsteps: *b', 'line 2, column 8: *b has no anchor'],
    ['name: a\nsteps: &b [*b]', 'line 2, column 12: *b is inside what it stands for'],
    ['name: a\nname: b', 'line 2, column 1: Map keys must be unique'],
    ['{"name": "a",\n "steps": [{"wait": "P1M"}]}', 'line 2, column 13: wait must be an ISO 8601 duration'],
    ['{"name": "a",\n "steps": [}', 'line 2, column 12'],
    [scenario('jion: {}'), 'line 3, column 5: "jion" is no step'],
    [scenario('wait: P1D\n    at: 2028-01-01'), 'line 4, column 5: at is a step of its own'],
    [scenario('wait: P1D\n    expect: {}'), 'line 4, column 5: unknown field expect'],
    [scenario(`${ASK}\n    expect: { grnted: true }`), 'line 4, column 15: unknown field expect.grnted'],
    [scenario(`${ASK}\n    expect:`), 'line 4, column 5: expect must be an object'],
    [scenario(ASK.replace('Ann', '[Ann]')), 'line 3, column 16: subject must be'],
    [scenario(`${ASK}\n    as: x`, `${ASK}\n    as: x`), 'line 6, column 5: as is "x", which labels an earlier'],
    [scenario('renew: x'), 'line 3, column 5: renew is "x", but no earlier request'],
    [scenario('join: { member: Ann }'), 'either a group or a collection'],
    [scenario(issue('count(2)')), 'line 3, column 5: in its text, line 1, column 50'],
    [scenario(issue('true').replace(' a ', ' ')), 'the agreement needs an id'],
    [scenario('wait: P1D', 'at: 2027-01-01'), 'line 4, column 5: the clock never goes back'],
    [scenario('revoke: b'), 'line 3, column 5: There is no agreement "b". (agreement_not_found)'],
  ])('refuses %j', (text, message) => {
    expect(() => played(text)).toThrow(message);
  });
});
