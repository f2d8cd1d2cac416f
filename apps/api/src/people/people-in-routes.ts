import type { Method, PathFor } from '#client';
import { fieldsOf, itemsOf } from '#licensing';
import type { RouteInput } from './route-input.js';

/** Points out where a request names people. Whatever the route, each alias in its answer is given its name. */
export type Finder = (input: RouteInput) => unknown;

type Route = { [M in Method]: `${M} ${PathFor<M> & `/v1/${string}`}` }[Method];

/** Neither the request nor the answer is touched: the route reads no ledger, or gives the bytes that were hashed. */
const AS_IT_IS = null;
const nobody: Finder = () => undefined;

const request: Finder = (input) => input.request(input.body);
const requests: Finder = (input) =>
  input.eachItem((item) => [input.request(item), input.license(fieldsOf(item).replaces)]);
const licenses: Finder = (input) => input.eachItem((id) => input.license(id));
const inBody: Finder = (input) => input.subject(input.body);
const inPath: Finder = (input) => input.subject(input.params);
const inQuery =
  (...fields: string[]): Finder =>
  (input) =>
    fields.map((field) => input.subject(input.query, field));

/** Every route must be here. In a ledger with pseudonyms, one that is not refuses all requests. */
export const PEOPLE_IN_ROUTES: Readonly<Record<Route, Finder | typeof AS_IT_IS>> = {
  'post /v1/agreements': (input) => input.newAgreement(),
  'post /v1/agreements/batch': (input) => input.newAgreements(),
  'put /v1/agreements/{id}': (input) => input.amendment(),
  'get /v1/agreements': inQuery('subject', 'forSubject'),
  'get /v1/agreements/{id}': nobody,
  'post /v1/agreements/{id}/revoke': nobody,
  'get /v1/agreements/{id}/usage': nobody,
  'get /v1/agreements/{id}/limits': (input) => input.meterKeys(),
  'get /v1/agreements/{id}/versions': nobody,
  'post /v1/agreements/{id}/carried-uses': (input) => itemsOf(input.body.items).map((item) => input.subject(item)),
  'post /v1/agreements/{id}/payments': inBody,
  'get /v1/agreements/{id}/payments': nobody,
  'post /v1/agreements/{id}/payments/{payment}/reverse': nobody,
  'post /v1/agreements/{id}/attributions': inBody,
  'post /v1/agreements/{id}/evictions': (input) => input.eviction(input.body),

  'post /v1/licenses': request,
  'post /v1/licenses/batch': requests,
  'post /v1/check': request,
  'post /v1/check/batch': requests,
  'get /v1/licenses/{id}': nobody,
  'post /v1/licenses/{id}/refund': nobody,
  'post /v1/licenses/{id}/renew': nobody,
  'post /v1/licenses/{id}/release': nobody,
  'post /v1/licenses/renew': licenses,
  'post /v1/licenses/release': licenses,
  'get /v1/leases': inQuery('subject'),

  'get /v1/groups': inQuery('member'),
  'get /v1/groups/{group}/members': inQuery('after'),
  'post /v1/groups/{group}/members': (input) => [input.members(input.body.add), input.members(input.body.remove)],
  'get /v1/groups/{group}/members/{subject}': inPath,
  'put /v1/groups/{group}/members/{subject}': (input) => input.source(input.subject(input.params), input.body),
  'delete /v1/groups/{group}/members/{subject}': (input) => input.source(input.subject(input.params), input.query),
  'get /v1/collections': nobody,
  'get /v1/collections/{collection}/members': nobody,
  'post /v1/collections/{collection}/members': nobody,
  'get /v1/collections/{collection}/members/{asset}': nobody,
  'put /v1/collections/{collection}/members/{asset}': nobody,
  'delete /v1/collections/{collection}/members/{asset}': nobody,
  'get /v1/assets': nobody,

  'get /v1/subjects/{subject}/entitlements': inPath,
  // It gives a name and its alias side by side.
  'get /v1/subjects/{subject}': AS_IT_IS,
  'post /v1/subjects/{subject}/forget': (input) => input.takingAliases().subject(input.params),

  'get /v1/assets/{asset}/content-keys': nobody,
  'post /v1/assets/{asset}/content-keys': (input) => input.keyPrerequisite(input.query.prerequisite),
  'put /v1/assets/{asset}/content-keys/{kid}': (input) => input.keyPrerequisite(input.body.prerequisite),
  'delete /v1/assets/{asset}/content-keys/{kid}': nobody,
  'post /v1/clearkey': nobody,
  'post /v1/drm/axinom': nobody,
  'get /v1/hls/{kid}': nobody,

  'get /v1/decisions': inQuery('subject'),
  'get /v1/decisions/{position}': nobody,
  'get /v1/stats': nobody,
  'get /v1/reports/usage': (input) => input.dimensions(input.query.by),
  'post /v1/statements': (input) => input.dimensions(input.body.by),
  'get /v1/statements': nobody,
  'get /v1/statements/{position}': AS_IT_IS,

  'post /v1/simulations': (input) => input.takingAliases().draft(),
  'get /v1/simulations': nobody,
  'get /v1/simulations/{id}': nobody,
  'post /v1/audits': nobody,
  'get /v1/audits': nobody,
  'get /v1/audits/{id}': nobody,
  'post /v1/rebuilds': nobody,
  'get /v1/rebuilds': nobody,
  'get /v1/rebuilds/{id}': nobody,

  'post /v1/keys': (input) => input.dimensions(input.body.dimensions),
  'get /v1/keys': nobody,
  'delete /v1/keys/{id}': nobody,
  'get /v1/me': nobody,
  'post /v1/webhooks': nobody,
  'get /v1/webhooks': nobody,
  'delete /v1/webhooks/{id}': nobody,
  'post /v1/webhooks/{id}/resume': nobody,

  'post /v1/evaluate': AS_IT_IS,
  'post /v1/lint': AS_IT_IS,
  'post /v1/diff': AS_IT_IS,
  'post /v1/imports': AS_IT_IS,
  'get /v1/ledger/events': AS_IT_IS,
  'get /v1/ledger/export': AS_IT_IS,
  'get /v1/ledger/checkpoint': AS_IT_IS,
  'get /v1/ledger/key': AS_IT_IS,
  'get /v1/ledger/proofs/inclusion': AS_IT_IS,
  'get /v1/ledger/proofs/consistency': AS_IT_IS,
  'get /v1/ledger/archive': AS_IT_IS,
  'get /v1/ledger/clock': AS_IT_IS,
  'get /v1/ledger/witnesses': AS_IT_IS,
};
