import type { TestDatabase } from '../support/index.js';
import type { Ties } from '../support/ties.js';

export const GUESTS_AGREEMENT = 'agreement guests for * about lobby with true -> lease[PT9H] =>_enter enter.';

/** Posts to one of the two APIs, and to each in turn until there is an answer. */
export type Post = (api: number, path: string, request?: unknown) => Promise<any>;

export interface Guest {
  name: string;
  /** Of their first two licenses. */
  positions: number[];
  isForgotten: boolean;
}

/** Someone new comes to both APIs at once. Every other one is then forgotten, while asking for more. */
export async function hostGuest(name: string, isForgotten: boolean, post: Post): Promise<Guest> {
  const enter = (api: number) =>
    post(api, '/v1/licenses', {
      subject: name,
      action: 'enter',
      asset: 'lobby',
      context: { device: `${name}/${api}` },
    });
  const join = (api: number) => post(api, `/v1/groups/guests-${api}/members`, { add: [{ member: name }] });
  const [first, second] = await Promise.all([enter(0), enter(1), join(0)]);
  if (isForgotten) await Promise.all([post(0, `/v1/subjects/${name}/forget`), enter(1), join(1), enter(0)]);
  return { name, positions: [first?.position, second?.position], isForgotten };
}

export async function findBadTies(sql: TestDatabase['sql'], ties: Ties, guests: Guest[], lines: string[]) {
  const events = lines.map((line) => JSON.parse(line));
  const forgotten = new Set<string>();
  const used = new Set<string>();
  const violations: string[] = [];
  for (const [index, line] of lines.entries()) {
    for (const alias of line.match(/~[\w-]{22}/g) ?? []) {
      if (forgotten.has(alias)) violations.push(`revived: ${alias} at ${index + 1}`);
      used.add(alias);
    }
    if (events[index].type === 'SubjectForgotten') forgotten.add(events[index].data.subject);
  }
  for (const { data, position } of events) {
    const { subject, context } = data.request ?? {};
    const isTied = [subject, context?.device].every((alias) => ties.names.has(alias));
    if (subject && !isTied && !forgotten.has(subject)) violations.push(`untied: the request at ${position}`);
  }
  for (const alias of ties.names.keys()) if (!used.has(alias)) violations.push(`unused: ${alias}`);
  for (const { name, positions, isForgotten } of guests) {
    const [first, second] = positions.map((position) => events[position - 1]?.data.request?.subject);
    if (first !== second) violations.push(`split: ${name} has two aliases`);
    if (isForgotten ? !forgotten.has(first) : ties.names.get(first) !== name) violations.push(`mistaken: ${name}`);
  }
  const left = await sql(
    `SELECT alias FROM aliases WHERE coalesce(owner, alias) = ANY($1)
     UNION SELECT member FROM projection.memberships WHERE member = ANY($1)
     UNION SELECT subject FROM projection.leases WHERE subject = ANY($1) AND NOT released`,
    [[...forgotten]],
  );
  return [...violations, ...left.map(({ alias }) => `left: something of ${alias}`)];
}
