import { agreementNotFound, entitlementsOf, isDecisionEvent, keyOf, mayReach, records } from '#licensing';
import { requireEntitlementsRight, requireSeller, visibleAgreement } from '#licensing';
import { byBytes, inPath, queryOf, type Call } from '../call.js';
import { problem } from '../problems.js';
import { ASSETS, SUBJECTS, type World } from '../world.js';
import { agreementView } from './agreements.js';
import { check, verdictView } from './licenses.js';

export const READ = { method: 'get', roles: ['auditor'], runsAlone: true } satisfies Partial<Call>;
export const auditor = (world: World) => world.holder(({ role }) => role === 'auditor');

export function readAgreement(world: World): Call {
  const id = world.agreementId();
  return {
    ...{ name: 'read agreement', ...READ, roles: ['platform', 'auditor'], path: `/v1/agreements/${id}` },
    holder: world.holder(({ role, issue }) => role === 'auditor' || issue),
    expect({ model, by }) {
      if (by.role === 'platform') requireSeller(by);
      return { status: 200, body: agreementView(visibleAgreement(model.state, by, id)) };
    },
  };
}

export function readUsage(world: World): Call {
  const { id, issuedPosition } = world.agreement();
  const at = world.maybe(0.5, () => world.random.between(issuedPosition - 1, world.model.events.length) || 1);
  return {
    ...{ name: at ? 'past usage' : 'usage', ...READ, path: `/v1/agreements/${id}/usage${queryOf({ at })}` },
    holder: world.random.chance(0.5)
      ? world.admin
      : (world.live.find(({ key }) => key.role === 'auditor') ?? world.admin),
    expect({ model, actual }) {
      if (at && at <= model.prunedThrough && actual.status === 410) return problem(410, 'pruned');
      const state = at ? model.stateAt(at) : model.state;
      if (!state.agreement(id)) throw agreementNotFound(id);
      const items = world.subjects
        .flatMap((subject) => state.rows(records.usage, keyOf(id, subject)))
        .filter(({ count }) => count > 0)
        .map(({ subject, policy, count }) => ({ subject, policy, count }))
        .sort((a, b) => byBytes(a.subject, b.subject) || byBytes(a.policy, b.policy));
      return { status: 200, body: { items } };
    },
  };
}

/** The service works the state before a decision out again, by another path than the one that decided. */
export function replay(world: World): Call {
  const event = world.recent(world.model.events.filter(isDecisionEvent), 100);
  if (!event) return check(world);
  return {
    ...{ name: 'replay', ...READ, path: `/v1/decisions/${event.position}`, holder: auditor(world) },
    expect({ model, actual }) {
      const isPruned = event.position <= model.prunedThrough && actual.body.replay === null;
      const { request, ...verdict } = verdictView(event.data);
      const refunded = event.type === 'LicenseGranted' && model.state.fateOf(event.data.license.id).refunded;
      return {
        status: 200,
        body: { request, ...verdict, refunded, replay: isPruned ? null : { ...verdict, matches: true } },
      };
    },
  };
}

export function entitlements(world: World): Call {
  const subject = world.random.pick(SUBJECTS);
  const asset = world.maybe(0.5, () => world.random.pick(ASSETS));
  return {
    ...{ name: 'entitlements', ...READ, roles: ['platform', 'auditor'] },
    path: `/v1/subjects/${inPath(subject)}/entitlements${queryOf({ asset })}`,
    holder: world.holder(({ role }) => role !== 'reporter'),
    expect({ model, by }) {
      const { state, nowMs, active } = model;
      requireEntitlementsRight(by, subject, asset);
      const held = model
        .eventsOf('LicenseGranted')
        .flatMap(({ data }) => state.openLeaseOf(state.grant(data.license.id)!, nowMs) ?? [])
        .filter((lease) => lease.subject === subject);
      const items = active
        .filter(({ agreement }) => asset ?? (agreement.collection ? !by.assetPrefix : mayReach(by, agreement.asset)))
        .sort((a, b) => byBytes(a.asset, b.asset) || byBytes(a.id, b.id))
        .flatMap((record) => entitlementsOf(state, record, { subject, asset, nowMs, held }));
      return { status: 200, body: { items } };
    },
  };
}
