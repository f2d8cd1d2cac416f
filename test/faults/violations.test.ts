import { expect, it } from 'vitest';
import { LIMITS } from './clients.js';
import { findViolations } from './violations.js';

const grant = (position: number, key: string, asked = {}, time = '2027-01-02') => ({
  position,
  time,
  type: 'LicenseGranted',
  data: {
    granted: true,
    idempotency: { key },
    charged: { agreement: 'a' },
    license: { id: key },
    request: { subject: 'Alice', action: 'print', quantity: 1, context: { device: 'tv' }, ...asked },
  },
});
const answer = ({ position, data }: ReturnType<typeof grant>, extra = {}) => ({
  key: data.idempotency.key,
  path: '/v1/licenses',
  body: { position, granted: true, request: data.request, ...extra },
});
const first = grant(1, 'k1');
const grants = (...requests: object[]) => requests.map((asked, index) => grant(index + 1, `k${index}`, asked));

it.each([
  ['gap', [grant(2, 'k1')], undefined],
  ['time', [first, grant(2, 'k2', {}, '2027-01-01')], undefined],
  ['twice', [first, grant(2, 'k1')], [answer(grant(2, 'k1'))]],
  ['count', grants(...['Alice', 'Bob', 'Carol'].map((subject) => ({ subject, quantity: LIMITS.quota }))), undefined],
  ['quota', grants({}, { quantity: LIMITS.quota }), undefined],
  ['distinct', grants(...['tv', 'phone', 'car'].map((device) => ({ context: { device } }))), undefined],
  ['atOnce', grants({ action: 'play' }, { action: 'play', subject: 'Bob', quantity: LIMITS.atOnce }), undefined],
  ['lost', [], [answer(first)]],
  ['changed', [first], [answer(first, { granted: false })]],
  ['repeat', [first], [answer(first), answer(first, { license: 'another' })]],
  ['unasked', [first], []],
])('the check finds a violation of the kind "%s"', (kind, events, answers) => {
  const found = findViolations(answers ?? events.map((event) => answer(event)), events);
  expect(found).toEqual([expect.stringMatching(`^${kind}:`)]);
});
