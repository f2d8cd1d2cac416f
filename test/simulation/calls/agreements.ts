import { findConflict, parseAgreement, printAgreement } from '#accpl';
import { amendAgreement, carryUses, forbidden, issueAgreement, membershipsOf, Rejection } from '#licensing';
import { requireSellable, requireSeller, revokeAgreement, seesAgreement, visibleAgreement } from '#licensing';
import type { AgreementRecord, ApiKey, IdentifiedAgreement } from '#licensing';
import { queryOf, type Call, type Rule, type Scene } from '../call.js';
import type { Model } from '../model.js';
import { randomTarget, randomTerms } from '../terms.js';
import { SUBJECTS, type World } from '../world.js';

/** Past this, the oldest would answer every request, and limits would never be met. */
const MOST_ACTIVE = 9;
export const SELLING = { method: 'post', roles: ['platform'], isCommand: true } satisfies Partial<Call>;

export const parse = (text: string) => parseAgreement(text) as IdentifiedAgreement;

export function agreementView({ agreement, version, position, status = 'active' }: Partial<AgreementRecord>) {
  return { ...agreement, version, position, status, text: printAgreement(agreement!) };
}

/** The plain way: every active agreement, and a collection's members of this moment whatever their terms. */
function requireNoConflict({ active, state }: Model, agreement: IdentifiedAgreement) {
  const holds = ({ asset, collection }: IdentifiedAgreement, other: string) =>
    collection ? membershipsOf(state, 'collection', other).some(({ name }) => name === asset) : asset === other;
  for (const { id, agreement: rival } of active) {
    const other = { ...rival, id };
    const meet =
      (agreement.exclusive && holds(other, agreement.asset)) || (other.exclusive && holds(agreement, other.asset));
    if (id !== agreement.id && meet && findConflict(agreement, other).kind !== 'none') {
      throw new Rejection('agreement_conflict', id);
    }
  }
}

export function requireMaySave(by: ApiKey, agreement: IdentifiedAgreement, allowConflict?: boolean) {
  requireSellable(by, agreement);
  if (allowConflict && by.role !== 'admin') throw forbidden('allowConflict');
}

export function withoutConflict(model: Model, rule: Rule, agreement: ReturnType<typeof parse>): Rule {
  return {
    ...rule,
    decide(turn, by) {
      const draft = rule.decide(turn, by);
      if (!('unchanged' in draft)) requireNoConflict(model, agreement);
      return draft;
    },
  };
}

function save(
  { model, by, submit }: Scene,
  operation: 'issue' | 'amend',
  text: string,
  allowConflict?: boolean,
  versions?: number[],
) {
  const agreement = parse(text);
  requireMaySave(by, agreement, allowConflict);
  const rule = operation === 'issue' ? issueAgreement(agreement) : amendAgreement(agreement, versions);
  const outcome = submit(
    [operation, agreement, allowConflict],
    allowConflict ? rule : withoutConflict(model, rule, agreement),
  );
  if ('unchanged' in outcome) return { status: 200, body: agreementView(outcome.unchanged) };
  const { data, position } = outcome.event;
  return { status: operation === 'issue' ? 201 : 200, body: agreementView({ ...data, position }) };
}

/** A new agreement, or now and then one under an id that is taken. */
export function textToIssue(world: World, by: ApiKey) {
  const taken = world.model.agreements.length > 0 ? world.maybe(0.15, () => world.agreement()) : undefined;
  if (taken && world.random.chance(0.6)) return printAgreement(taken.agreement);
  return randomTerms(world, taken?.id ?? world.fresh('a'), randomTarget(world), by.role === 'platform');
}

export function issue(world: World, holder = world.holder((key) => key.issue && world.random.chance(0.5))): Call {
  const text = textToIssue(world, holder.key);
  const allowConflict = world.maybe(holder.key.role === 'admin' ? 0.3 : 0.05, () => true);
  return {
    ...{ name: 'issue', ...SELLING, path: `/v1/agreements${queryOf({ allowConflict })}`, holder },
    body: world.random.chance(0.5) ? text : parse(text),
    expect: (scene) => save(scene, 'issue', text, allowConflict),
  };
}

export function amend(world: World): Call {
  const record = world.agreement();
  const holder = world.holder((key) => key.issue && seesAgreement(key, record));
  const target = world.random.chance(0.1) ? randomTarget(world) : record.agreement;
  const text = randomTerms(world, record.id, target, holder.key.role === 'platform');
  const allowConflict = world.maybe(holder.key.role === 'admin' ? 0.3 : 0.05, () => true);
  const versions = world.maybe(0.3, () => [record.version - world.random.between(0, 1)]);
  return {
    ...{ name: 'amend', ...SELLING, method: 'put', holder, body: text },
    path: `/v1/agreements/${record.id}${queryOf({ allowConflict })}`,
    headers: versions && { 'if-match': `"${versions[0]}"` },
    expect: (scene) => save(scene, 'amend', text, allowConflict, versions),
  };
}

export function revoke(world: World, id = world.agreementId()): Call {
  return {
    ...{ name: 'revoke', ...SELLING, path: `/v1/agreements/${id}/revoke` },
    holder: world.holder((key) => key.issue && key.client === world.model.state.agreement(id)?.seller),
    expect({ model, by, submit }) {
      requireSeller(by);
      submit(['revoke', id], revokeAgreement(id));
      return { status: 200, body: agreementView(visibleAgreement(model.state, by, id)) };
    },
  };
}

export function issueOrMakeRoom(world: World) {
  const { active } = world.model;
  return active.length < MOST_ACTIVE ? issue(world) : revoke(world, world.random.pick(active.slice(0, 3)).id);
}

export function carry(world: World): Call {
  const { random } = world;
  const { id, agreement } = world.agreement();
  const items = random.several(1, 2, () => ({
    subject: random.pick(agreement.subjects.length > 0 && random.chance(0.8) ? agreement.subjects : SUBJECTS),
    policy: random.pick(agreement.policies).id,
    count: random.between(1, 2),
    ...world.maybe(0.4, () => ({ firstUsedAt: world.soon(-3000, 300) })),
  }));
  const earlier = world.model.eventsOf('UsesCarried').findLast(({ data }) => data.agreement === id)?.data.items[0];
  if (earlier && random.chance(0.6)) items[0] = { ...earlier, count: random.between(0, 2) };
  const body = { items, replace: world.maybe(0.4, () => true) };
  return {
    ...{ name: 'carry', ...SELLING, roles: [], path: `/v1/agreements/${id}/carried-uses`, body },
    holder: world.holder(),
    expect({ submit }) {
      const outcome = submit(['carry', id, body], carryUses({ agreement: id, ...body }));
      if ('unchanged' in outcome) return { status: 200, body: { carried: 0, position: null } };
      return { status: 201, body: { carried: outcome.event.data.items.length, position: outcome.event.position } };
    },
  };
}
