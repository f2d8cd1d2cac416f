import { decodeJwt } from 'jose';
import { applyRule, checkRequest, endOf, licenseRequestFromJson, mayReach, ownsGrant, refundLicense } from '#licensing';
import { requestLicense, visibleGrant, type ApiKey, type Decision } from '#licensing';
import type { Answer, Call, Scene } from '../call.js';
import { orProblem, problem } from '../problems.js';
import { ACTIONS, ASSETS, SUBJECTS, type World } from '../world.js';

export const BY_PLATFORMS = { method: 'post', roles: ['platform'], isCommand: true } satisfies Partial<Call>;
export const NO_LICENSE = 'lic_1_0';

/** Mostly one that some agreement speaks of, or that follows on from a lease. */
function randomRequest(world: World) {
  const { random } = world;
  const { id, agreement } = world.agreement();
  const request = {
    subject: random.pick(agreement.subjects.length > 0 && random.chance(0.8) ? agreement.subjects : SUBJECTS),
    action: random.chance(0.95) ? random.pick(agreement.policies).action : random.pick(ACTIONS),
    asset: agreement.collection || agreement.anyAsset ? random.pick(ASSETS) : agreement.asset,
    quantity: world.maybe(0.15, () => random.between(2, 3)),
    agreement: world.maybe(0.3, () => (random.chance(0.9) ? id : world.agreementId())),
    context: world.maybe(0.9, () => ({
      device: random.pick(['tv', 'phone', 'tablet']),
      territory: random.pick(['CA', 'CA', 'CA', 'GB', 'gb']),
    })),
  };
  const { state, nowMs } = world.model;
  const isOpen = random.chance(0.7);
  const lease = world.maybe(0.35, () =>
    world.grant((grant) => (isOpen ? state.openLeaseOf(grant, nowMs) : grant.leaseEndsMs !== null)),
  );
  if (!lease) return request;
  const { subject, asset, action } = lease.request;
  const next = random.chance(0.5) ? { action: 'play' } : { action, replaces: lease.id };
  return { ...request, subject, asset, agreement: world.maybe(0.7, () => lease.agreement), ...next };
}

const read = (json: unknown) => licenseRequestFromJson(JSON.parse(JSON.stringify(json)));
const asksFor = (asset: string) => (key: ApiKey) => key.role === 'platform' && mayReach(key, asset);

export function verdictView(decision: Decision, by?: ApiKey) {
  const { granted, answer, reason, request, charged, limits } = decision;
  // Such a key is not told a reason that lists subjects.
  const [results, guards] = [decision.results, decision.guards].map((list) =>
    by?.subjectPrefix ? list?.map(({ why, ...result }) => result) : list,
  );
  const [endsAt, guard] = granted ? [decision.endsAt] : [undefined, decision.guard];
  return { granted, answer, reason, guard, request, charged, results, guards, limits, endsAt };
}

/** The actual token, if it is the receipt for this event. */
export function tokenFor({ data: { license, request }, position }: any, token: unknown) {
  const claims = typeof token === 'string' ? decodeJwt(token) : {};
  const fits = claims.jti === license.id && claims.position === position && claims.sub === request.subject;
  return fits && claims.exp! * 1000 === Date.parse(license.expiresAt) ? token : `a token for event ${position}`;
}

function decide({ model, by, submit }: Scene, json: unknown, whole: unknown, actual: any, ordinal?: number) {
  const request = read(json);
  const { id = NO_LICENSE } = model.due?.data.license ?? {};
  const { event } = submit(whole, requestLicense(request, id.split('_')[2]), ordinal) as any;
  const { id: licenseId, expiresAt, leaseEndsAt } = event.data.license ?? {};
  const license = licenseId && {
    id: licenseId,
    expiresAt,
    leaseEndsAt,
    token: tokenFor(event, actual?.license?.token),
  };
  return { ...verdictView(event.data, by), position: event.position, time: event.time, license: license ?? null };
}

export function request(world: World): Call {
  const body = randomRequest(world);
  return {
    ...{ name: 'request', ...BY_PLATFORMS, path: '/v1/licenses', body, holder: world.holder(asksFor(body.asset)) },
    expect(scene) {
      const decision = decide(scene, body, ['license', read(body)], scene.actual.body);
      return decision.granted ? { status: 201, body: decision } : problem(403, 'license_refused', decision);
    },
  };
}

export function batchOf<Item>(given: Item[], answer: (item: Item, index: number) => unknown): Answer {
  const items = given.map((item, index) => orProblem(() => ({ status: 200, body: answer(item, index) })));
  const mismatch = items.every(({ status }) => status !== 200) && items.find(({ status }) => status === 422);
  return mismatch || { status: 200, body: { items: items.map(({ body }) => body) } };
}

export function requestBatch(world: World): Call {
  const requests = world.random.several(2, 5, () => randomRequest(world));
  // The same request twice, so that an item meets the one before it.
  if (world.random.chance(0.5)) requests.push(requests[0]!);
  return {
    ...{ name: 'request batch', ...BY_PLATFORMS, path: '/v1/licenses/batch', body: { requests }, runsAlone: true },
    holder: world.holder(({ role }) => role === 'platform'),
    expect: (scene) =>
      batchOf(requests, (json, index) =>
        decide(scene, json, ['batch', requests], scene.actual.body.items?.[index], index),
      ),
  };
}

function checked({ model, by }: Scene, json: unknown): Answer {
  const { decision, hint } = applyRule(model.turn, checkRequest(read(json)), by);
  return { status: 200, body: { ...verdictView(decision, by), hint, position: null, license: null } };
}

export function check(world: World): Call {
  const body = randomRequest(world);
  const holder = world.holder((key) => key.role === 'auditor' || asksFor(body.asset)(key));
  const roles: Call['roles'] = ['platform', 'auditor'];
  return {
    name: 'check',
    method: 'post',
    path: '/v1/check',
    body,
    roles,
    holder,
    expect: (scene) => checked(scene, body),
  };
}

export function checkBatch(world: World): Call {
  const requests = world.random.several(2, 6, () => randomRequest(world));
  return {
    ...{ ...check(world), name: 'check batch', path: '/v1/check/batch', body: { requests }, runsAlone: true },
    expect(scene) {
      const items = requests.map((json, index) => {
        scene.model.nowMs = Date.parse(scene.actual.body.items?.[index]?.time) || scene.model.nowMs;
        return orProblem(() => checked(scene, json)).body;
      });
      return { status: 200, body: { items } };
    },
  };
}

export function refund(world: World): Call {
  const { state } = world.model;
  const isUsed = world.random.chance(0.3);
  const grant = world.grant((each) => !isUsed || state.fateOf(each.id).keyDelivered || state.leaseOf(each)?.reliedOn);
  const id = grant?.id ?? NO_LICENSE;
  return {
    ...{ name: 'refund', ...BY_PLATFORMS, path: `/v1/licenses/${id}/refund` },
    holder: world.holder((key) => grant && ownsGrant(key, grant)),
    expect({ submit }) {
      const outcome = submit(['refund', id], refundLicense(id));
      const { agreement, policy, subject, quantity } = 'event' in outcome ? outcome.event.data : outcome.unchanged;
      return { status: 200, body: { id, refunded: true, agreement, policy, subject, quantity } };
    },
  };
}

export function readLicense(world: World): Call {
  const chosen = world.grant();
  const id = chosen?.id ?? NO_LICENSE;
  return {
    ...{ name: 'read license', method: 'get', path: `/v1/licenses/${id}`, roles: ['platform', 'auditor'] },
    holder: world.holder((key) => key.role === 'auditor' || key.client === chosen?.actor.client),
    expect({ model, by, actual }) {
      const grant = visibleGrant(model.turn, by, id);
      const event: any = model.events[grant.position - 1];
      const { refunded, keyDelivered } = model.state.fateOf(id);
      if (model.state.isGone(id, model.nowMs)) {
        const known = actual.body.keyDelivered === null ? null : keyDelivered;
        return {
          status: 200,
          body: { ...verdictView(event.data, by), refunded, keyDelivered: known, license: { id } },
        };
      }
      const { released = false, endsMs: endMs = null } = model.state.leaseOf(grant) ?? {};
      const hasToken = ownsGrant(by, grant) && !refunded && !released;
      const token = hasToken ? tokenFor(event, actual.body.license?.token) : undefined;
      const license = { id, token, leaseEndsAt: endMs === null ? undefined : endOf(endMs) };
      return { status: 200, body: { ...verdictView(event.data, by), refunded, keyDelivered, license } };
    },
  };
}
