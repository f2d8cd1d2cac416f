import { issueAgreement } from '#licensing';
import { queryOf, type Call } from '../call.js';
import type { World } from '../world.js';
import { agreementView, parse, requireMaySave, SELLING, textToIssue, withoutConflict } from './agreements.js';

export function issueBatch(world: World): Call {
  const holder = world.holder((key) => key.issue && world.random.chance(0.3));
  const texts = world.random.several(2, 3, () => textToIssue(world, holder.key));
  const agreements = [...new Map(texts.map(parse).map((each) => [each.id, each])).values()];
  const allowConflict = world.maybe(holder.key.role === 'admin' ? 0.3 : 0.05, () => true);
  return {
    ...{ name: 'issue batch', ...SELLING, holder, body: { agreements } },
    path: `/v1/agreements/batch${queryOf({ allowConflict })}`,
    expect({ model, by, submit }) {
      for (const agreement of agreements) requireMaySave(by, agreement, allowConflict);
      const items = model.allOrNone(() =>
        agreements.map((agreement, ordinal) => {
          const plain = issueAgreement(agreement);
          const rule = allowConflict ? plain : withoutConflict(model, plain, agreement);
          const outcome = submit(['issue batch', agreements, allowConflict], rule, ordinal);
          if ('unchanged' in outcome) return agreementView(outcome.unchanged);
          return agreementView({ ...outcome.event.data, position: outcome.event.position });
        }),
      );
      return { status: 201, body: { items } };
    },
  };
}
