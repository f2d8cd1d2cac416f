import type { Agreement, Fact } from '#accpl';
import type { Case, Evaluation, Sequence, Step } from './case.js';
import {
  CREDITS,
  CURRENCIES,
  generateAgreement,
  generateRequest,
  HOUR_MS,
  LARGE_COUNT,
  moment,
  PAYMENTS,
  POLICY_IDS,
  START_MS,
  SUBJECTS,
  timeText,
} from './generate-terms.js';
import { Random } from './random.js';

/** Every fifth case is a sequence, which holds some twenty requests. */
export function generateCase(seed: number, index: number): Case {
  const random = new Random(seed, index);
  return index % 5 === 4 ? generateSequence(random) : generateEvaluation(random);
}

const payment = (random: Random) => ({ amount: random.pick(PAYMENTS), currency: random.pick(CURRENCIES) });
const attribution = (random: Random) => ({ subject: random.pick(SUBJECTS), to: random.pick(CREDITS) });

function generateEvaluation(random: Random): Evaluation {
  const agreement = generateAgreement(random, 'report', 0.45);
  // Facts also speak of subjects and policies that the agreement lacks, and of clocks that start after now.
  const facts: Fact[] = [];
  for (const policy of POLICY_IDS) {
    for (const subject of SUBJECTS) {
      if (!random.chance(0.3)) continue;
      facts.push({ subject, policy, count: random.chance(0.99) ? random.between(0, 3) : LARGE_COUNT - 1 });
    }
    if (random.chance(0.4)) facts.push({ policy, startedAt: moment(random) });
  }
  facts.push(...random.several(0, 3, () => payment(random)), ...random.several(0, 4, () => attribution(random)));
  return { kind: 'evaluation', agreement, facts, request: generateRequest(random, agreement), time: moment(random) };
}

function generateSequence(random: Random): Sequence {
  const steps: Step[] = [];
  const issued = new Map<string, Agreement>();
  const asked: number[] = [];
  const paid: number[] = [];
  let nowMs = START_MS;

  function write(action: 'issue' | 'amend', id: string, asset: string): Step {
    const agreement = generateAgreement(random, asset, 0.15);
    issued.set(id, agreement);
    return { do: action, id, agreement };
  }
  // Ids fall as agreements are issued, so that ordering them by id in place of age shows.
  const issue = () => write('issue', `deal${99 - issued.size}`, random.chance(0.85) ? 'report' : 'atlas');

  function next(receipt: number): Step {
    const [id, agreement] = random.pick([...issued]);
    const roll = random.between(1, 100);
    if (roll <= 2) return issue();
    if (roll <= 6) return write('amend', id, agreement.asset);
    if (roll <= 7) return { do: 'revoke', id };
    if (roll <= 10) return { do: 'attribute', id, ...attribution(random) };
    if (roll <= 15) {
      paid.push(receipt);
      return { do: 'pay', id, receipt, subject: random.pick(agreement.subjects), ...payment(random) };
    }
    if (roll <= 17 && paid.length > 0) return { do: 'reverse', receipt: random.pick(paid) };
    // Some of these were refused, and some are already refunded.
    if (roll <= 32 && asked.length > 0) return { do: 'refund', receipt: random.pick(asked) };

    asked.push(receipt);
    if (random.chance(0.2)) nowMs = nowMs - (nowMs % HOUR_MS) + HOUR_MS;
    else if (random.chance(0.1)) nowMs += 1;
    const named = random.chance(0.15) && { agreement: random.pick([id, id, ...issued.keys(), 'unknown']) };
    return { do: 'ask', receipt, request: { ...generateRequest(random, agreement), ...named }, time: timeText(nowMs) };
  }

  steps.push(...random.several(1, 3, issue));
  for (let left = random.between(10, 50); left > 0; left--) steps.push(next(steps.length));
  return { kind: 'sequence', steps };
}
