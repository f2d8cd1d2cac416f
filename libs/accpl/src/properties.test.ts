import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import * as accpl from './index.js';
import {
  awkwardAgreement,
  awkwardPlan,
  crowdedAgreement,
  crowdedFacts,
  crowdedRequest,
  errorOf,
  NOW_MS,
} from './testing/any-agreement.js';

const { environmentOf, evaluate, printAgreement } = accpl;
fc.configureGlobal({ seed: 20_270_110, numRuns: 1000 });
afterAll(() => fc.resetConfigureGlobal());

function resultsOf(agreement: accpl.Agreement, facts: accpl.Fact[], request: accpl.Request, nowMs = NOW_MS) {
  return evaluate(agreement, environmentOf(agreement, facts), request, nowMs);
}

describe('the paper’s theorems', () => {
  const cases = fc.sample(fc.tuple(crowdedAgreement, crowdedFacts, crowdedRequest), 3000);
  const answers = cases.map((each) => resultsOf(...each).map(({ answer }) => answer));

  it('T1: every request gets one of the three answers for each policy', () => {
    expect(answers.map((each) => each.length)).toEqual(cases.map(([agreement]) => agreement.policies.length));
    expect(new Set(answers.flat())).toEqual(new Set(['Permitted', 'NotPermitted', 'Unregulated']));
  });

  it('T2: the results never hold both Permitted and NotPermitted', () => {
    expect(answers.filter((each) => each.includes('Permitted') && each.includes('NotPermitted'))).toEqual([]);
  });

  it('T3: where they hold neither, they hold Unregulated', () => {
    const neither = answers.filter((each) => !each.includes('Permitted') && !each.includes('NotPermitted'));
    expect(neither.length).toBeGreaterThan(0);
    expect(neither.filter((each) => !each.includes('Unregulated'))).toEqual([]);
  });
});

describe('a policy', () => {
  const MOST = 8;
  /** A request that reaches the first policy's prerequisites. */
  const reaching = fc.tuple(crowdedAgreement, crowdedFacts, crowdedRequest).map(([agreement, facts, { context }]) => {
    const policy = agreement.policies[0]!;
    const request = { subject: agreement.subjects[0]!, action: policy.action, asset: agreement.asset, context };
    return { agreement, policy, facts, request, environment: environmentOf(agreement, facts) };
  });

  it('permits a quantity exactly where it would permit that many single uses in a row', () => {
    const property = fc.property(reaching, ({ agreement, policy, facts, request, environment }) => {
      const grown = [...facts];
      let uses = 0;
      for (; uses < MOST && resultsOf(agreement, grown, request)[0]!.answer === 'Permitted'; uses++) {
        grown.push({ subject: request.subject, policy: policy.id, count: 1 });
        grown.push({ policy: policy.id, startedAt: accpl.formatTime(NOW_MS) });
      }
      for (let quantity = 1; quantity <= MOST; quantity++) {
        expect(resultsOf(agreement, facts, { ...request, quantity })[0]!.answer === 'Permitted').toBe(quantity <= uses);
      }
      expect(accpl.remainingUses(agreement, policy, environment, request, NOW_MS)).toBe(uses === MOST ? null : uses);
    });
    fc.assert(property, { numRuns: 2000 });
  });

  it('permits until the moment that permissionEndsMs gives, and not at it', () => {
    const property = fc.property(reaching, ({ agreement, policy, facts, request, environment }) => {
      if (resultsOf(agreement, facts, { ...request, quantity: 2 })[0]!.answer !== 'Permitted') return;
      const started = [...facts, { policy: policy.id, startedAt: accpl.formatTime(NOW_MS) }];
      const endMs = accpl.permissionEndsMs(agreement, policy, environment, NOW_MS);
      expect(resultsOf(agreement, started, request, (endMs ?? NOW_MS * 2) - 1)[0]!.answer).toBe('Permitted');
      if (endMs !== undefined) expect(resultsOf(agreement, started, request, endMs)[0]!.answer).toBe('Unregulated');
    });
    fc.assert(property, { numRuns: 2000 });
  });

  it('permits exactly where its explanation shows every constraint holding, and otherwise says why', () => {
    const property = fc.property(reaching, ({ agreement, facts, request, environment }) => {
      const holds = accpl.explain(agreement, environment, request, NOW_MS)[0]!.constraints.every((each) => each.holds);
      const { answer, why = '' } = resultsOf(agreement, facts, request)[0]!;
      expect([answer === 'Permitted', why.includes('does not hold: ')]).toEqual([holds, !holds]);
    });
    fc.assert(property);
  });
});

describe('reading', () => {
  it('gives back what was printed, as text or as JSON', () => {
    const property = fc.property(fc.oneof(awkwardAgreement, awkwardPlan), (agreement) => {
      expect(accpl.parseAgreement(printAgreement(agreement))).toEqual(agreement);
      expect(accpl.readAgreements(JSON.stringify(agreement))).toEqual([agreement]);
    });
    fc.assert(property);
  });

  const scrap = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom(
      ...'[]{}()<>,."\\#:*\n\0\ud800“',
      '=>_',
      '->',
      ' and[',
      ' not[',
      ' with ',
      'true',
      'null',
      '1e999',
      '-',
    ),
  );
  const damaged = (write: (agreement: accpl.Agreement) => string) =>
    fc
      .tuple(fc.oneof(crowdedAgreement, awkwardPlan).map(write), fc.nat(1000), fc.nat(8), scrap)
      .map(([text, at, length, inserted]) => {
        const start = at % text.length;
        return text.slice(0, start) + inserted + text.slice(start + length);
      });
  const anyText = fc.oneof(
    damaged(printAgreement),
    damaged(JSON.stringify),
    fc.array(scrap).map((scraps) => scraps.join('')),
  );

  it('throws nothing but its own error, which has a line and a column', () => {
    const property = fc.property(anyText, (text) => {
      const error = errorOf(() => accpl.readAgreements(text));
      if (error) expect(error.message).toContain(`line ${error.line}, column ${error.column}: `);
      expect(accpl.tokenize(text).filter(({ from, to }) => from >= to || to > text.length)).toEqual([]);
    });
    fc.assert(property, { numRuns: 4000 });
  });

  it('agrees with JSON.parse, on its fast path and off it', () => {
    const property = fc.property(
      fc.json({ maxDepth: 4, stringUnit: 'binary' }),
      fc.constantFrom('', '\u00a0'),
      (text, lead) => {
        const error = errorOf(() => expect(accpl.parseJson(lead + text)).toEqual(JSON.parse(text)));
        if (error) expect(error.message).toContain('2^53-1');
      },
    );
    fc.assert(property);
  });
});
