import { normalizeName, normalizeTime } from '#accpl';
import { sourceOf, timeOf, type Join, type MemberChange } from '#licensing';
import { parseWith } from '../http/schema.pipe.js';
import { memberChangeSchema, type Term } from './members.schemas.js';

/** `path` leads the name of a field that is at fault. */
export function joinOf(member: string, { from, until, ifLater = false, ...rest }: Term, path = ''): Join {
  const bound = (time: string | null | undefined, field: string, edge: 'start' | 'end'): string | null =>
    typeof time === 'string' ? timeOf(Date.parse(normalizeTime(time, path + field, edge))) : null;
  return {
    member,
    from: bound(from, 'from', 'start'),
    until: bound(until, 'until', 'end'),
    ifLater,
    ...sourceOf(rest, path),
  };
}

export function changesOf(body: unknown): Pick<MemberChange, 'add' | 'remove'> {
  const { add = [], remove = [] } = parseWith(memberChangeSchema, body, 'the body');
  return {
    add: add.map((item, index) => joinOf(normalizeName(item.member, `add[${index}].member`), item, `add[${index}].`)),
    remove: remove.map((item, index) =>
      typeof item === 'string'
        ? normalizeName(item, `remove[${index}]`)
        : { member: normalizeName(item.member, `remove[${index}].member`), ...sourceOf(item, `remove[${index}].`) },
    ),
  };
}
