import { printName, type Agreement } from '#accpl';
import { ACTIONS, ASSETS, COLLECTIONS, GROUPS, SUBJECTS, type World } from './world.js';

export type Target = Pick<Agreement, 'asset' | 'collection' | 'anyAsset' | 'guard'>;

const all = (constraints: (string | undefined)[]) => {
  const given = constraints.filter((each) => each !== undefined);
  return given.length < 2 ? (given[0] ?? 'true') : `and[${given.join(', ')}]`;
};

export function randomTarget({ random }: World): Target {
  const guard = random.chance(0.2) || undefined;
  if (guard && random.chance(0.6)) return { guard, asset: '*', anyAsset: true };
  const collection = random.chance(0.35) || undefined;
  return { guard, collection, asset: random.pick(collection ? COLLECTIONS : ASSETS) };
}

/** An agreement as text. Meters come from a short list, so that an amendment often keeps one or brings it back. */
export function randomTerms(world: World, id: string, target: Target, isForSale = false) {
  const { asset, collection, anyAsset, guard } = target;
  const { random } = world;
  const subjects = () => random.some(SUBJECTS, 4).map(printName).join(', ');
  const group = () => `group[${random.pick(GROUPS)}]`;
  const isExclusive = !collection && !guard && random.chance(isForSale ? 0.03 : 0.2);
  const audience =
    isExclusive || random.chance(isForSale ? 0.95 : 0.4)
      ? `{${subjects()}}`
      : random.pick(['*', group(), group(), `{${subjects()}, ${group()}}`]);

  const ofDeals = (...constraints: string[]) => (guard ? [] : constraints);
  const limit = () =>
    random.pick([
      ...ofDeals(`count[${random.between(1, 5)}]`, `{${subjects()}}<count[${random.between(1, 3)}]>`),
      `quota[${random.between(1, 3)} ${random.pick(['per subject', 'per {subject, asset}', 'every PT2S'])}]`,
      `distinct[${random.between(1, 2)} ${random.pick(['device per subject', 'asset every PT3S', 'subject'])}]`,
    ]);
  const condition = () =>
    random.pick([
      `until[${world.soon(500, 8000)}]`,
      `from[${world.soon(-1000, 1500)}]`,
      `{${subjects()}}`,
      'not[oneOf[territory, {GB}]]',
      'not[oneOf[territory, {GB}]]',
      random.pick([`in[${group()}]`, `not[in[${group()}]]`]),
      random.pick(['in[collection[new] per territory]', 'not[in[collection[new] per territory]]']),
      ...ofDeals('attributed[Acme]', ...(audience === '*' ? [] : ['within[PT3S]', 'paid[5 EUR]'])),
    ]);
  const extras = () => [world.maybe(0.6, limit), world.maybe(0.3, condition)];

  const lease = `lease[${random.pick(['PT1S max PT3S', 'PT2S max forever', 'PT3S offline', 'PT30S max PT1M', 'forever'])}]`;
  const seats = () => `atOnce[${random.between(1, 3)}${random.pick(['', ' per subject', ' per asset'])}]`;
  const holds = () => `holds[loan${random.pick(['', '', ' per device'])}]`;
  const guarded = (action: string, at: number) => `${all([world.maybe(0.6, seats), ...extras()])} =>_g${at} ${action}`;
  const policies = guard
    ? ['play', random.pick(ACTIONS)].map(guarded)
    : random.pick([
        () => [`${all(extras())} =>_use ${random.pick(ACTIONS)}`],
        () => [`${all(extras())} =>_use play`, `${all(extras())} =>_more ${random.pick(ACTIONS)}`],
        () => [`${all([lease, world.maybe(0.8, seats), ...extras()])} =>_loan play`],
        () => [
          `${all([lease, world.maybe(0.5, seats), world.maybe(0.5, () => `not[${holds()}]`)])} =>_loan borrow`,
          `${all([holds(), world.maybe(0.3, limit)])} =>_use play`,
        ],
      ])();
  const ofSet = all([world.maybe(0.2, limit), world.maybe(isExclusive ? 0.6 : 0.1, condition)]);
  const about = anyAsset ? '*' : collection ? `collection[${printName(asset)}]` : printName(asset);
  return `${guard ? 'guard' : 'agreement'} ${id} for ${audience} about ${about} with ${ofSet} ${isExclusive ? '|->' : '->'} ${all(policies)}.`;
}
