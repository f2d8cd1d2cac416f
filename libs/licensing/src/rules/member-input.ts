import { fieldError, LIMITS, normalizeName, show } from '#accpl';
import type { Join, Leave } from '../events/events.js';
import { keyOf } from '../state/kind.js';

export const MAX_MEMBER_CHANGES = 10 * LIMITS.batch;

export function hasSource({ source = null }: Leave): boolean {
  return source !== null;
}

export function requireWellFormed(add: readonly Join[], remove: readonly Leave[]): void {
  if (add.length + remove.length > MAX_MEMBER_CHANGES) {
    throw fieldError(
      'add',
      `and remove are over the limit of ${MAX_MEMBER_CHANGES.toLocaleString('en-US')} in all`,
      'limit_exceeded',
    );
  }
  const named = new Set<string>();
  const isAlone = add.length + remove.length === 1;
  const requireSource = ({ member, source = null, version = null }: Leave, list: string, index: number): void => {
    const field = (part: string): string => (isAlone ? part : `${list}[${index}].${part}`);
    if (source === null && version !== null) throw fieldError(field('version'), `needs a source, for ${show(member)}`);
    if (source !== null && named.size === named.add(keyOf(member, source)).size)
      throw fieldError(field('source'), `is ${show(source)}, which comes twice for ${show(member)}`);
  };
  remove.forEach((leave, index) => requireSource(leave, 'remove', index));
  const leaving = new Set(remove.flatMap((leave) => (hasSource(leave) ? [] : leave.member)));
  add.forEach((join, index) => {
    const { member, from, until } = join;
    requireSource(join, 'add', index);
    if (leaving.has(member)) throw fieldError(`add[${index}].member`, `is ${show(member)}, who is also in remove`);
    if (from === null || until === null || from < until) return;
    throw fieldError(add.length === 1 ? 'until' : `add[${index}].until`, `must be after from, for ${show(member)}`);
  });
}

/** An item's `source` and `version`, where it has them. `path` leads the name of a field that is at fault. */
export function sourceOf(
  { source, version }: { source?: unknown; version?: unknown },
  path = '',
): Omit<Leave, 'member'> {
  const named = source === undefined || source === null ? {} : { source: normalizeName(source, `${path}source`) };
  if (version === undefined || version === null) return named;
  if (typeof version === 'number' && Number.isSafeInteger(version) && version >= 0) return { ...named, version };
  const range = `from 0 to ${Number.MAX_SAFE_INTEGER}`;
  throw fieldError(`${path}version`, `must be a whole number ${range}, not ${show(version)}`);
}
