import { expect, it } from 'vitest';
import { LIMIT } from './load.js';
import { findViolations } from './violations.js';

const grant = (position: number, key: string, quantity = 1, time = '2027-01-02') => ({
  position,
  time,
  type: 'LicenseGranted',
  data: { granted: true, idempotency: { key }, charged: { agreement: 'a' }, request: { quantity } },
});
const answer = ({ position, data }: ReturnType<typeof grant>, extra = {}) => ({
  key: data.idempotency.key,
  path: '/v1/licenses',
  body: { position, granted: true, request: data.request, ...extra },
});
const first = grant(1, 'k1');

it.each([
  ['gap', [grant(2, 'k1')], undefined],
  ['time', [first, grant(2, 'k2', 1, '2027-01-01')], undefined],
  ['twice', [first, grant(2, 'k1')], [answer(grant(2, 'k1'))]],
  ['limit', [first, grant(2, 'k2', LIMIT)], undefined],
  ['lost', [], [answer(first)]],
  ['changed', [first], [answer(first, { granted: false })]],
  ['repeat', [first], [answer(first), answer(first, { license: 'another' })]],
  ['unasked', [first], []],
])('the check finds a violation of the kind "%s"', (kind, events, answers) => {
  const found = findViolations(answers ?? events.map((event) => answer(event)), events);
  expect(found).toEqual([expect.stringMatching(`^${kind}:`)]);
});
