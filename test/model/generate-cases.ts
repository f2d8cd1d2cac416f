import type { Fact } from '#accpl';
import type { Case, Evaluation } from './case.js';
import { generateDrill } from './generate-drills.js';
import { generateJoin } from './generate-members.js';
import { generateAudience, generateTopic, membershipConstraint, ROLLS, wellFormed, WINDOWS } from './generate-plans.js';
import { generateSequence } from './generate-sequences.js';
import {
  attribution,
  generateAgreement,
  generateRequest,
  LARGE_COUNT,
  moment,
  payment,
  POLICY_IDS,
  SUBJECTS,
} from './generate-terms.js';
import { Random } from './random.js';

const MIXES = ['plain', 'plans', 'guarded', 'drill'] as const;

/** Of every ten cases, seven are evaluations and three are sequences, whose mixes take turns. */
export function generateCase(seed: number, index: number): Case {
  const random = new Random(seed, index);
  if (index % 10 < 7) return generateEvaluation(random);
  const mix = MIXES[(3 * Math.floor(index / 10) + (index % 10) - 7) % MIXES.length]!;
  return mix === 'drill' ? generateDrill(random) : generateSequence(random, mix);
}

function generateEvaluation(random: Random): Evaluation {
  const plain = generateAgreement(random, 'report', 0.45);
  const hasMembers = random.chance(0.2);
  const prerequisite = [...plain.prerequisite, ...random.several(0, 1, () => membershipConstraint(random))];
  const agreement = hasMembers
    ? wellFormed({ ...plain, ...generateAudience(random), ...generateTopic(random), prerequisite })
    : plain;
  const request = generateRequest(random, agreement);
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
  if (hasMembers) {
    const join = (usual: string) => generateJoin(random, random.pick([usual, usual, usual, 'Bob']));
    facts.push(
      ...random.several(0, 4, () => ({ group: random.pick(ROLLS.group), ...join(request.subject) })),
      ...random.several(0, 4, () => ({ collection: random.pick(ROLLS.collection), ...join(request.asset) })),
      ...random.several(0, 3, () => ({ collection: random.pick(WINDOWS), ...join(request.asset) })),
    );
  }
  return { kind: 'evaluation', agreement, facts, request, time: moment(random) };
}
