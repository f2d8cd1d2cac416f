// Joins and leaves. Few sources and versions, so that writes often come late or twice.
import type { Join, Leave, Step } from './case.js';
import { moment } from './generate-terms.js';
import type { Random } from './random.js';

const SOURCES = ['web', 'store'];

export function generateJoin(random: Random, member: string, time = () => moment(random), fromChance = 0.15): Join {
  const [from, until] = [time(), time()].sort();
  return {
    member,
    ...(random.chance(fromChance) && from !== until && { from }),
    ...(random.chance(0.1 + fromChance) && { until }),
  };
}

function generateSource(random: Random): Omit<Leave, 'member'> {
  if (random.chance(0.4)) return {};
  return { source: random.pick(SOURCES), ...(random.chance(0.7) && { version: random.between(0, 2) }) };
}

/** One batch, less what the service would refuse in it. */
export function generateMembers(
  random: Random,
  roll: { of: 'group' | 'collection'; name: string },
  [joining, leaving]: [string[], string[]],
  time: () => string,
): Step {
  const named = new Set<string>();
  const isNew = ({ member, source }: Leave) => !source || named.size < named.add(`${member} ${source}`).size;
  const join = (member: string): Join => {
    const source = generateSource(random);
    const term = generateJoin(random, member, time, source.source ? 0.3 : 0.15);
    return { ...term, ...source, ifLater: random.chance(0.3) };
  };
  const add = joining.map(join).filter(isNew);
  const remove = leaving
    .map((member) => ({ member, ...generateSource(random) }))
    .filter((leave) => (leave.source ? isNew(leave) : !joining.includes(leave.member)));
  return { do: 'members', ...roll, add, remove };
}
