import type { FastifyRequest } from 'fastify';
import { aliasesIn, InputError, isAlias } from '#accpl';
import type { Directory } from '#ledger';
import { fieldsOf, nameOrNothing, type Mention } from '#licensing';
import { textOfHeader } from '../access/caller.js';
import type { RouteInput } from './route-input.js';

const AS_NAME =
  'no name may have the form of an alias, ~ and 22 characters, but in a filter or an amendment that keeps it';

/** An idempotency key may hold a name, or a guess at one. A bad one is left for the route to refuse. */
export function hashIdempotencyKeys({ headers }: FastifyRequest, input: RouteInput, { keys }: Directory): void {
  const hash = (holder: Mention['holder'], field: string, given = holder[field]): void => {
    const key = nameOrNothing(given);
    if (key !== undefined) holder[field] = keys.hash(`\n${key}`);
  };
  const header = headers['idempotency-key'];
  if (header !== undefined) hash(headers, 'idempotency-key', textOfHeader(String(header)));
  input.eachItem((item) => hash(fieldsOf(item), 'idempotencyKey'));
}

/** An answer would put the name beside any alias that a caller got into it, so none may come but where it is meant to. */
export function refuseAliases(input: RouteInput): void {
  for (const { holder, key, text } of input.found) holder[key] = isAlias(text) && !input.mayUse(text) ? text : '';
  input.eachItem(refuseWithin);
  refuseWithin([input.params, input.query, input.body]);
}

function refuseWithin(value: unknown): void {
  if (typeof value === 'string') {
    // As it would be stored, as a name or as an action.
    const name = value.includes('~') ? value.normalize() : '';
    if (name && aliasesIn(`${name} ${name.toLowerCase()}`).length > 0) throw new InputError('alias_as_name', AS_NAME);
  } else if (Array.isArray(value)) {
    value.forEach(refuseWithin);
  } else if (value instanceof InputError) {
    // A batch's item that could not be parsed, and is quoted.
    refuseWithin([value.message, value.field]);
  } else if (!(value instanceof Uint8Array)) {
    Object.entries(fieldsOf(value)).forEach(refuseWithin);
  }
}

/** The mentions to look up. A subject's alias counts as its name, and one that is not tied stays as it is. */
export async function withNames(found: readonly Mention[], directory: Directory): Promise<readonly Mention[]> {
  const aliases = found.filter(({ text }) => isAlias(text));
  const named = await directory.namesOf(aliases.map(({ text }) => text));
  const untied = new Set<Mention>();
  for (const mention of aliases) {
    const { name, owner } = named.get(mention.text) ?? {};
    mention.holder[mention.key] = mention.text;
    if (owner === null && !mention.of) Object.assign(mention, { text: name });
    else untied.add(mention);
  }
  return found.filter((mention) => !untied.has(mention));
}
