// The search index trails the ledger, so each answer is held against the events that it says it covers.
import { isDecisionEvent, type DecisionEvent } from '#licensing';
import { byBytes, queryOf, type Call } from '../call.js';
import type { Model } from '../model.js';
import { ASSETS, SUBJECTS, type World } from '../world.js';
import { auditor, READ } from './reads.js';

type Span = { from?: string; to?: string };

export function randomSpan(world: World): Span {
  const [first, second] = world.random.several(2, 2, () => world.random.pick(world.model.events).time).sort();
  return first === second ? {} : { from: world.maybe(0.5, () => first), to: world.maybe(0.5, () => second) };
}

export const isWithin = ({ from, to }: Span, time: string) => time >= (from ?? time) && !(to && time >= to);

/** What an answer says that it covers, which must take in all that was not announced as pruned. */
export const covered = (model: Model, { retainedFrom, indexedThrough }: any) =>
  model.events.slice(Math.min(retainedFrom - 1, model.prunedThrough), indexedThrough);

export const searchItem = ({ state }: Model, { position, data }: DecisionEvent) => ({
  position,
  refunded: data.granted && state.fateOf(data.license.id).refunded,
});

/** A refusal concerns the agreements that it considered, and one that it named if that could be about its asset. */
function concerns({ state }: Model, { data: { charged, request, results, guards = [] } }: DecisionEvent, id: string) {
  if (charged) return charged.agreement === id;
  const { asset, collection, anyAsset } = state.agreement(id)?.agreement ?? {};
  const isNamed = request.agreement === id && (collection || anyAsset || asset === request.asset);
  return isNamed || [...results, ...guards].some(({ agreement }) => agreement === id);
}

export function search(world: World): Call {
  const { random } = world;
  const subject = world.maybe(0.3, () => random.pick(SUBJECTS));
  const asset = world.maybe(0.3, () => random.pick(ASSETS));
  const agreement = world.maybe(0.5, () => world.agreementId());
  const granted = world.maybe(0.5, () => random.chance(0.5));
  const [span, order, limit] = [randomSpan(world), random.pick(['asc', 'desc']), random.between(1, 30)];
  return {
    ...{ name: 'search', ...READ, holder: auditor(world) },
    path: `/v1/decisions${queryOf({ subject, asset, agreement, granted, ...span, order, limit })}`,
    expect({ model, actual }) {
      const found = covered(model, actual.body)
        .filter(isDecisionEvent)
        .filter(({ data: { request } }) => request.subject === (subject ?? request.subject))
        .filter(({ data: { request } }) => request.asset === (asset ?? request.asset))
        .filter(({ data, time }) => data.granted === (granted ?? data.granted) && isWithin(span, time))
        .filter((event) => agreement === undefined || concerns(model, event, agreement));
      const page = (order === 'asc' ? found : found.toReversed()).slice(0, limit);
      const next = found.length > limit ? String(page.at(-1)!.position) : null;
      return { status: 200, body: { items: page.map((event) => searchItem(model, event)), next } };
    },
  };
}

function commonestFirst(field: string, names: string[]) {
  return [...new Set(names)]
    .sort(byBytes)
    .map((name) => ({ [field]: name, count: names.filter((each) => each === name).length }))
    .sort((a, b) => b.count - a.count);
}

export function stats(world: World): Call {
  const span = { to: world.soon(), ...JSON.parse(JSON.stringify(randomSpan(world))) };
  span.from ??= world.model.events[0]!.time;
  if (span.to <= span.from) return search(world);
  return {
    ...{ name: 'stats', ...READ, holder: auditor(world), path: `/v1/stats${queryOf(span)}` },
    expect({ model, actual: { body } }) {
      const events = covered(model, body).filter(({ time }) => isWithin(span, time));
      const decisions = events.filter(isDecisionEvent).map(({ data }) => data);
      const count = (type: string, startMs = 0, lengthMs = Infinity) =>
        events.filter((event) => {
          const sinceMs = Date.parse(event.time) - startMs;
          return event.type === type && sinceMs >= 0 && sinceMs < lengthMs;
        }).length;
      const buckets = body.buckets?.map(({ time }: any) => ({
        granted: count('LicenseGranted', Date.parse(time), body.bucketMs),
        refused: count('LicenseRefused', Date.parse(time), body.bucketMs),
        refunded: count('LicenseRefunded', Date.parse(time), body.bucketMs),
      }));
      const reasons = decisions.flatMap(({ granted, reason }) => (granted ? [] : reason));
      const assets = decisions.map(({ request }) => request.asset);
      const totals = { reasons: commonestFirst('reason', reasons), assets: commonestFirst('asset', assets) };
      return { status: 200, body: { buckets, refunded: count('LicenseRefunded'), ...totals } };
    },
  };
}
