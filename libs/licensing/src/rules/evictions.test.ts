import { expect, it } from 'vitest';
import { adminKey, evictValue, type ApiKey } from '../index.js';
import { amended, at, given, granted, issued, refunded, request } from '../testing/given.js';

const on = (device: string) => ['Ann', 'play', 'film', { context: { device } }] as const;
const deal = (meter: string, head = 'agreement a for Ann') => `${head} about film with ${meter} -> true =>_p play.`;
const TV = { agreement: 'a', subject: 'Ann', key: 'device', value: 'tv' };
const evicted = (ledger: any) => expect(ledger.run(evictValue(TV))).toHaveProperty('event');

it.each([
  ['an agreement', [issued(deal('distinct[1 device per subject]')), issued(deal('true', 'agreement b for Bob'))]],
  [
    'a guard',
    [issued(deal('distinct[1 device per subject]', 'guard a for *')), issued(deal('true', 'agreement b for Ann'))],
  ],
])('frees a slot of %s, which a refund of an evicted grant does not free again', (_, start) => {
  const again = [...start, granted(...on('tv')), granted(...on('tv')), evicted, granted(...on('tv'))];
  given(...again, refunded(3), refunded(4))
    .when(request(...on('phone')))
    .thenRefused('limit_reached');
  given(...again, refunded(6), granted(...on('phone')), refunded(3))
    .when(request(...on('tv')))
    .thenRefused('limit_reached');
});

it("reaches only the present period of the present version's meters that are per subject alone", () => {
  const [daily, other] = [
    deal('distinct[1 device per subject every P1D]'),
    deal('distinct[1 device per {subject, asset}]'),
  ];
  const { ledger } = given(issued(daily), granted(...on('tv')), amended(other));
  expect(() => ledger.run(evictValue(TV))).toThrow('no distinct meter');
  for (const step of [amended(daily), evicted, granted(...on('tv')), at('2027-01-02')]) step(ledger);
  expect(ledger.run(evictValue(TV))).toEqual({ unchanged: true });
});

it.each<[string, Partial<ApiKey>, object, string?]>([
  ['agreement a for group[g]', {}, {}],
  ['guard a for {Ann, group[g]}', { assetPrefix: 'f' }, {}],
  ['guard a for *', { groups: [] }, {}],
  ['guard a for *', { assetPrefix: 'f' }, {}, 'agreement_not_found'],
  ['agreement a for *', {}, {}, 'agreement_not_found'],
  ['agreement a for group[h]', {}, {}, 'agreement_not_found'],
  ['agreement a for group[g]', { evict: undefined }, {}, 'forbidden'],
  ['agreement a for group[g]', { subjectPrefix: 'B' }, {}, 'forbidden'],
  ['agreement a for group[g]', {}, { key: 'asset' }, 'forbidden'],
])('under %s, a platform with %j that evicts %j gets %s', (head, scopes, change, code) => {
  const { ledger } = given(issued(deal('and[distinct[1 device per subject], distinct[1 asset per subject]]', head)));
  const by: ApiKey = { ...adminKey('shop'), role: 'platform', evict: true, groups: ['g'], ...scopes };
  const evict = () => ledger.run(evictValue({ ...TV, ...change }), by);
  if (code) expect(evict).toThrow(expect.objectContaining({ code }));
  else expect(evict()).toEqual({ unchanged: true });
});
