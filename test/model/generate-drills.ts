// Short histories of one viewer under one plan and one guard, in which little else stands in the way. They fill buckets,
// and come back to the same lease, device or term, far more often than the broad ones do.
import type { Agreement, Constraint, Meter } from '#accpl';
import type { Sequence, Step } from './case.js';
import { generateMembers } from './generate-members.js';
import { generateMeter, HELD_PER, LEASES } from './generate-plans.js';
import { HOUR_MS, moment, START_MS, timeText } from './generate-terms.js';
import type { Random } from './random.js';

const KEYS = [[], ['subject'], ['subject'], ['subject', 'device']];
const STEPS = 'ask ask ask ask ask ask wait wait wait renew renew release refund evict amend members'.split(' ');
const PREMIUM = { type: 'in', group: 'premium' } as const;

export function generateDrill(random: Random): Sequence {
  const devices = (): Meter => ({ type: 'distinct', limit: random.between(1, 2), of: 'device', per: ['subject'] });
  const seats = (): Meter => ({ type: 'atOnce', limit: random.between(6, 12) });
  const meters = random.several(1, 2, () =>
    random.chance(0.4) ? random.pick([devices, seats]) : generateMeter(random, false, KEYS),
  );
  const meter = () => random.pick(meters)();
  const holds = { type: 'holds', policy: 'loan', per: random.pick(HELD_PER) } as const;
  const once: Constraint[] = random.chance(0.2) ? [{ type: 'not', constraint: holds }] : [];
  const demand = () =>
    random.pick<Constraint>([PREMIUM, { type: 'not', constraint: PREMIUM }, { type: 'until', time: moment(random) }]);
  const head = { subjects: [], anyone: true, asset: 'report', exclusive: false } as const;
  const terms: Record<string, () => Agreement> = {
    plan: () => ({
      ...head,
      prerequisite: [],
      policies: [
        { id: 'loan', action: 'print', prerequisite: [meter(), ...once, { type: 'lease', ...random.pick(LEASES) }] },
        { id: 'read', action: 'play', prerequisite: [holds] },
      ],
    }),
    rival: () => ({
      subjects: ['Bob'],
      asset: 'report',
      exclusive: true,
      prerequisite: [{ type: 'from', time: timeText(START_MS + random.pick([3, HOUR_MS / 2])) }],
      policies: [{ id: 'sole', action: 'print', prerequisite: [] }],
    }),
    guard: () => ({
      ...head,
      guard: true,
      prerequisite: random.chance(0.25) ? [demand()] : [],
      policies: [{ id: 'cap', action: 'print', prerequisite: [random.chance(0.75) ? meter() : demand()] }],
    }),
  };
  const ids = ['plan', ...(random.chance(0.6) ? ['guard'] : []), ...(random.chance(0.15) ? ['rival'] : [])];
  const asked = [0];
  let nowMs = START_MS;
  const nearby = () => timeText(nowMs - (nowMs % HOUR_MS) + random.between(0, 4) * (HOUR_MS / 2));
  const device = () => random.pick(['tv', 'tv', 'car', 'phone']);

  function next(kind: string, receipt: number): Step {
    const id = random.pick(ids);
    switch (kind) {
      case 'ask': {
        asked.push(receipt);
        const context = { device: device(), territory: random.pick(['CA', 'GB']) };
        const action = random.chance(0.85) ? 'print' : 'play';
        return { do: kind, receipt, request: { subject: 'Alice', action, asset: 'report', quantity: 1, context } };
      }
      case 'wait':
        return { do: kind, until: timeText((nowMs += random.pick([1, 1, 1, HOUR_MS / 2]))) };
      case 'evict':
        return { do: kind, agreement: id, subject: 'Alice', key: 'device', value: device() };
      case 'amend':
        return { do: kind, id, agreement: terms[id]!() };
      case 'members':
        return generateMembers(
          random,
          { of: 'group', name: 'premium' },
          random.pick([
            [['Alice'], []],
            [['Alice'], []],
            [[], ['Alice']],
          ]),
          nearby,
        );
      default:
        return { do: kind as 'renew' | 'release' | 'refund', receipt: random.pick(asked) };
    }
  }

  // Two terms that overlap, touch or leave a gap. The first may be over already.
  const seamMs = START_MS + random.pick([0, 2, HOUR_MS / 2, HOUR_MS / 2]);
  const add = [
    { member: 'Alice', source: 'web', version: 1, until: timeText(seamMs) },
    { member: 'Alice', source: 'store', from: timeText(seamMs + random.pick([-1, 0, 0, 1, HOUR_MS / 4])) },
  ];
  const steps: Step[] = [
    { do: 'wait', until: timeText(START_MS) },
    { do: 'members', of: 'group', name: 'premium', add, remove: [] },
    ...ids.map((id): Step => ({ do: 'issue', id, agreement: terms[id]!() })),
  ];
  for (let left = random.between(15, 40); left > 0; left--) steps.push(next(random.pick(STEPS), steps.length));
  return { kind: 'sequence', steps };
}
