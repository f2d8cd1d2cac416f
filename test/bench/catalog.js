// The agreements and requests of every workload. requests.lua spells the same names.
import { agreementFromJson } from '#accpl';

const PLENTY = { type: 'count', limit: 1_000_000_000 };
const TERM_END = '2099-01-01T00:00:00Z';

/** A prime, so that stepping by it visits every number below a bound once before any twice, in a scattered order. */
export const STRIDE = 15_485_863;

export const scattered = (turn, bound) => (turn * STRIDE) % bound;

const assetOf = (number, crowded) => (number < crowded ? 'crowded' : `asset-${number}`);

/** The first `crowded` agreements share one asset and have a term. Each of the others has an asset to itself. */
export function agreementOf(number, { crowded = 0, subjects = 2 } = {}) {
  return agreementFromJson({
    id: `agreement-${number}`,
    subjects: Array.from({ length: subjects }, (_, index) => `user-${number}-${index}`),
    asset: assetOf(number, crowded),
    prerequisite: number < crowded ? [{ type: 'until', time: TERM_END }] : [],
    policies: [{ id: 'plays', action: 'play', prerequisite: [PLENTY] }],
  });
}

export function requestOf(number, { crowded = 0 }, subjectIndex = 0) {
  return { subject: `user-${number}-${subjectIndex}`, action: 'play', asset: assetOf(number, crowded), quantity: 1 };
}

/** The slowest conflict check: only its term keeps it clear of each agreement on the crowded asset. */
export const LATER_EXCLUSIVE_DEAL = {
  subjects: ['broadcaster'],
  asset: 'crowded',
  exclusive: true,
  prerequisite: [{ type: 'from', time: TERM_END }],
  policies: [{ id: 'plays', action: 'play' }],
};

/** The leases outlast the benchmark, even where it skips time, so that every seeded one can be renewed. */
export const PLAN = `agreement premium for group[premium] about collection[films] with true ->
  and[lease[P7D max P365D], atOnce[4 per subject], distinct[5 device per subject every P30D]] =>_watch play.`;

export function streamOf(member, title) {
  const context = { device: 'device-0' };
  return { action: 'play', asset: `title-${title}`, context, quantity: 1, subject: `member-${member}` };
}
