import { agreementFromJson, parseAgreement } from '../../index.js';

/** An agreement about `film`, from its subjects and the text after `with`. */
export const deal = (subjects: string, terms: string) =>
  parseAgreement(`agreement for ${subjects} about film with ${terms}.`);

export const numbered = (stem: string, length: number) => Array.from({ length }, (_, index) => `${stem}${index}`);

/** Policies that between them cover every request only because `holes + 1` pigeons cannot each have a hole. */
export function pigeonholes(holes: number) {
  const seats = numbered('hole', holes);
  const pigeons = numbered('pigeon', holes + 1);
  const sits = (attribute: string, values: string[]) => ({ type: 'oneOf', attribute, values });
  const policies = seats.flatMap((seat) =>
    pigeons.flatMap((one, index) =>
      pigeons.slice(index + 1).map((other) => ({
        id: `${seat}-${one}-${other}`,
        action: 'play',
        prerequisite: [sits(one, [seat]), sits(other, [seat])],
      })),
    ),
  );
  return agreementFromJson({
    subjects: ['Alice'],
    asset: 'film',
    prerequisite: pigeons.map((pigeon) => sits(pigeon, seats)),
    policies,
  });
}
