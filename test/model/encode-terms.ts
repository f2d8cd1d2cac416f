// Writes an agreement for the model's reader.ml. It shares no code with the product, so that a fault in how the product
// reads an amount, a duration or an anchor shows up as a difference.
import type { Agreement, Constraint, Meter } from '#accpl';

type Field = string | number | bigint | boolean;

export const line = (...fields: Field[]) => fields.join('\t');
export const name = (text: string) => JSON.stringify(text);
export const list = <Item>(items: readonly Item[], write: (item: Item) => string) =>
  line(items.length, ...items.map(write));
export const option = <Item>(item: Item | undefined, write: (item: Item) => Field) =>
  item === undefined ? false : line(true, write(item));

export function thousandths(decimal: string | number) {
  const match = /^(-?\d+)(?:\.(\d{1,3}))?$/.exec(String(decimal));
  if (!match) throw new Error(`The model takes three decimal places at most, not ${decimal}.`);
  return BigInt(match[1]! + (match[2] ?? '').padEnd(3, '0'));
}

const SECONDS_IN = { W: 604_800n, D: 86_400n, H: 3600n, M: 60n, S: 1n };

export function durationMs(duration: string) {
  return [...duration.matchAll(/([\d.]+)([WDHMS])/g)].reduce(
    (sum, [, amount, unit]) => sum + thousandths(amount!) * SECONDS_IN[unit as keyof typeof SECONDS_IN],
    0n,
  );
}

const term = (text: string) => option(text === 'forever' ? undefined : text, durationMs);
export const key = (text: string) => (text === 'subject' || text === 'asset' ? text : line('context', name(text)));

function interval(every: string) {
  const [whole, years = 0, months = 0] = /^P(?:(\d+)Y)?(?:(\d+)M)?$/.exec(every) ?? [];
  return whole ? line('months', 12 * Number(years) + Number(months)) : line('ms', durationMs(every));
}

/** Its fields as they are written: the model has a calendar of its own. */
function anchor(text = '2001-01-01T00:00:00Z') {
  const fields = /^(\d+)-(\d+)-(\d+)T(\d+):(\d+):([\d.]+)(?:Z|([+-])(\d+):(\d+))$/.exec(text)!;
  const [, year, month, day, hours, minutes, seconds, sign = '+', offsetHours = 0, offsetMinutes = 0] = fields;
  return line(
    12 * Number(year) + Number(month) - 1,
    Number(day) - 1,
    durationMs(`${hours}H${minutes}M${seconds}S`),
    (sign === '-' ? -1n : 1n) * durationMs(`${offsetHours}H${offsetMinutes}M`),
  );
}

function meter(m: Meter) {
  const periods = m.type !== 'atOnce' && option(m.every, (every) => line(interval(every), anchor(m.anchor)));
  return line(m.limit, list(m.per ?? [], key), periods);
}

function constraint(c: Constraint): string {
  switch (c.type) {
    case 'not':
      return line(c.type, constraint(c.constraint));
    case 'principal':
      return line(c.type, list(c.subjects, name));
    case 'count':
      return line(c.type, c.limit);
    case 'countByPrin':
      return line(c.type, list(c.subjects, name), c.limit);
    case 'from':
    case 'until':
      return line(c.type, Date.parse(c.time));
    case 'within':
      return line(c.type, durationMs(c.duration));
    case 'paid':
      return line(c.type, thousandths(c.amount), name(c.currency));
    case 'attributed':
      return line(c.type, name(c.to));
    case 'oneOf':
      return line(c.type, name(c.attribute), list(c.values, name));
    case 'atMost':
    case 'atLeast':
      return line(c.type, name(c.attribute), thousandths(c.value));
    case 'quota':
    case 'atOnce':
      return line(c.type, meter(c));
    case 'distinct':
      return line(c.type, key(c.of), meter(c));
    case 'lease':
      return line(c.type, term(c.term), term(c.max ?? c.term));
    case 'holds':
      return line(c.type, name(c.policy), list(c.per ?? [], name));
    case 'in':
      if ('group' in c) return line(c.type, 'group', name(c.group));
      return c.per ? line('inPer', name(c.collection), name(c.per)) : line(c.type, 'collection', name(c.collection));
  }
}

export function encodeAgreement(a: Agreement) {
  return line(
    list(a.subjects, name),
    list(a.groups ?? [], name),
    a.anyone ?? false,
    a.anyAsset ? 'any' : line(a.collection ? 'collection' : 'asset', name(a.asset)),
    a.exclusive ?? false,
    list(a.prerequisite, constraint),
    list(a.policies, (policy) => line(name(policy.id), name(policy.action), list(policy.prerequisite, constraint))),
  );
}
