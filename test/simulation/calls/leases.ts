import {
  deliverKeys,
  endOf,
  reachesSubject,
  mayReach,
  ownsGrant,
  releaseLease,
  renewLease,
  requireAsset,
} from '#licensing';
import { requireSubject, type GrantRecord } from '#licensing';
import { queryOf, type Call, type Scene } from '../call.js';
import { CONTENT_KEY } from '../deployment.js';
import { orProblem, problem } from '../problems.js';
import { ASSETS, SUBJECTS, type World } from '../world.js';
import { batchOf, BY_PLATFORMS, NO_LICENSE, request, tokenFor } from './licenses.js';

/** Nothing where no answer has given a token for it. */
function asPlayer(world: World, grant: GrantRecord | undefined) {
  const token = grant && world.recent(world.tokens.get(grant.id) ?? [], 1);
  return token && { token, holder: world.holders.find(({ key }) => key.id === grant.actor.key)! };
}

function onLease(world: World, verb: 'renew' | 'release') {
  const { state, nowMs } = world.model;
  const isOpen = (grant: GrantRecord) => state.openLeaseOf(grant, nowMs);
  const isLease = (grant: GrantRecord) => grant.leaseEndsMs !== null;
  const grant = world.grant(world.random.pick([isOpen, isOpen, isOpen, isOpen, isLease, isLease, undefined]));
  const id = grant?.id ?? NO_LICENSE;
  const player = world.maybe(0.45, () => asPlayer(world, grant));
  const caller = player || { holder: world.holder((key) => grant && ownsGrant(key, grant)) };
  const call = { name: player ? `${verb} by token` : verb, path: `/v1/licenses/${id}/${verb}`, ...caller };
  return { id, call: { ...BY_PLATFORMS, ...call } };
}

function renewal({ submit }: Scene, id: string, request: unknown, actual: any, ordinal?: number) {
  const outcome = submit(request, renewLease(id), ordinal);
  const { position = null, data } = 'event' in outcome ? outcome.event : { data: outcome.unchanged };
  if (data.reason) return { granted: false, reason: data.reason, guard: data.guard, position };
  const { expiresAt, leaseEndsAt } = data.license;
  const license = { id, expiresAt, leaseEndsAt, token: tokenFor({ data, position }, actual?.license?.token) };
  return { granted: true, position, endsAt: data.endsAt, extended: data.extended, license };
}

export function renew(world: World): Call {
  const { id, call } = onLease(world, 'renew');
  return {
    ...call,
    expect(scene) {
      const body = renewal(scene, id, ['renew', id], scene.actual.body);
      return body.granted ? { status: 200, body } : problem(403, 'renewal_refused', body);
    },
  };
}

export function release(world: World): Call {
  const { id, call } = onLease(world, 'release');
  return {
    ...call,
    expect({ submit }) {
      submit(['release', id], releaseLease(id));
      return { status: 200, body: { id, released: true } };
    },
  };
}

export function leaseBatch(world: World): Call {
  const verb = world.random.pick(['renew', 'renew', 'release'] as const);
  const licenses = world.random.several(1, 4, () => onLease(world, verb).id);
  const [request, first] = [[`${verb} batch`, licenses], world.model.state.grant(licenses[0]!)];
  return {
    ...{ name: `${verb} batch`, ...BY_PLATFORMS, path: `/v1/licenses/${verb}`, body: { licenses }, runsAlone: true },
    holder: world.holder((key) => first && ownsGrant(key, first)),
    expect: (scene) =>
      batchOf(licenses, (id, index) => {
        if (verb === 'renew') return renewal(scene, id, request, scene.actual.body.items?.[index], index);
        scene.submit(request, releaseLease(id), index);
        return { id, released: true };
      }),
  };
}

export function deliver(world: World): Call {
  const grant = world.grant(({ request }) => request.action === 'play');
  const player = asPlayer(world, grant);
  if (!grant || !player) return request(world);
  const [kid, k] = [CONTENT_KEY.kid, CONTENT_KEY.key].map((hex) => Buffer.from(hex, 'hex').toString('base64url'));
  return {
    ...{ name: 'deliver', method: 'post', path: '/v1/clearkey', body: { kids: [kid] }, roles: [], ...player },
    expect({ submit }) {
      const answer = orProblem(() => {
        submit('deliver', deliverKeys(grant.id, [CONTENT_KEY.kid]));
        return { status: 200, body: { keys: [{ kid, k }] } };
      });
      // What is a conflict to a platform is a refusal to a player.
      return answer.status === 409 ? problem(403, answer.body.code) : answer;
    },
  };
}

export function listLeases(world: World): Call {
  const subject = world.maybe(0.3, () => world.random.pick(SUBJECTS));
  const asset = world.maybe(0.3, () => world.random.pick(ASSETS));
  const agreement = world.maybe(0.2, () => world.agreement().id);
  return {
    ...{ name: 'list leases', method: 'get', roles: ['platform', 'auditor'], runsAlone: true },
    path: `/v1/leases${queryOf({ subject, asset, agreement, limit: 1000 })}`,
    holder: world.holder(({ role }) => role !== 'reporter'),
    expect({ model, by }) {
      if (asset !== undefined) requireAsset(by, asset);
      requireSubject(by, subject);
      const open = model.eventsOf('LicenseGranted').flatMap(({ data: { license, request } }) => {
        const lease = model.state.openLeaseOf(model.state.grant(license.id)!, model.nowMs);
        return lease ? { ...lease, request } : [];
      });
      const items = open
        .filter((lease) => by.role !== 'platform' || (lease.client === by.client && mayReach(by, lease.asset)))
        .filter((lease) => reachesSubject(by, lease.subject))
        .filter((lease) => lease.subject === (subject ?? lease.subject) && lease.asset === (asset ?? lease.asset))
        .filter((lease) => lease.agreement === (agreement ?? lease.agreement))
        .sort((a, b) => a.endsMs - b.endsMs)
        .map(({ id, request, policy, endsMs }) => ({ id, request, policy, leaseEndsAt: endOf(endsMs) }));
      return { status: 200, body: { items } };
    },
  };
}
