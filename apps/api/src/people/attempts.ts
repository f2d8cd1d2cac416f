import type { FastifyReply, FastifyRequest } from 'fastify';
import { isAlias } from '#accpl';
import { AliasesChanged, newAlias, RequestNames, type Directory, type Queryable, type Reader } from '#ledger';
import type { ApiKey, LedgerState } from '#licensing';
import { sendProblem } from '../http/problem.filter.js';
import { problemOf } from '../http/problem.js';
import { hashIdempotencyKeys, refuseAliases, withNames } from './hide-names.js';
import type { Finder } from './people-in-routes.js';
import { RouteInput } from './route-input.js';

export interface Ledger {
  readonly directory: Directory;
  readonly reader: Reader;
  readonly db: Queryable;
}

const MOST_ATTEMPTS = 10;
const HEADERS_OF_AN_ATTEMPT = ['content-type', 'retry-after', 'etag', 'location'];

/**
 * Runs a route on aliases. It runs again where it has recorded nothing, and another request tied or forgot one of its
 * names first, or a `subjectPrefix` was tested on a subject that the request does not name.
 */
export async function answerInAliases(
  reply: FastifyReply,
  key: ApiKey,
  find: Finder,
  handler: (request: FastifyRequest, reply: FastifyReply) => unknown,
  { directory, reader, db }: Ledger,
): Promise<void> {
  const { request } = reply;
  const input = new RouteInput(request, directory.privateContext, db);
  await find(input);
  hashIdempotencyKeys(request, input, directory);
  refuseAliases(input);
  const hasAliases = input.found.some(({ text }) => isAlias(text));
  const mentions = hasAliases ? await withNames(input.found, directory) : input.found;

  const [send, learned] = [reply.send.bind(reply), new Map<string, string | null>()];
  let wanted = key.subjectPrefix === undefined ? [] : await holdersOf(input.licenses, reader);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const named = wanted.length > 0 ? await directory.namesOf(wanted) : undefined;
    for (const alias of wanted) learned.set(alias, named?.get(alias)?.name ?? null);
    const names = new RequestNames(directory, learned);
    names.mayEcho = !hasAliases;
    request.apiKey = names.carriedBy(key);
    await names.replace(mentions, standInFor(request, directory));
    input.finish?.();

    const payload = await new Promise((resolve) => {
      reply.send = (sent) => (resolve(sent), reply);
      Promise.resolve(handler(request, reply)).catch(resolve);
    });
    reply.send = send;
    if (!names.isVoid || names.hasAppended) return void send(payload);
    for (const header of HEADERS_OF_AN_ATTEMPT) reply.removeHeader(header);
    wanted = [...names.wanted];
  }
  sendProblem(reply, problemOf(new AliasesChanged()));
}

/** Found beforehand, since a batch cannot run again once an item is recorded. */
function holdersOf(licenses: readonly string[], reader: Reader): Promise<string[]> | string[] {
  const holders = (state: LedgerState): string[] => licenses.flatMap((id) => state.grant(id)?.request.subject ?? []);
  return licenses.length === 0 ? [] : reader.ask({ needs: holders, read: ({ state }) => holders(state) });
}

/** A route that appends nothing stores no alias. Its repeat must still have the same fingerprint. */
function standInFor(request: FastifyRequest, { keys }: Directory): ((hash: string) => string) | undefined {
  if (request.routeOptions.config.appends) return undefined;
  const key = request.headers['idempotency-key'];
  return key === undefined ? newAlias : (hash) => `~${keys.hash(`${hash}\n${String(key)}`).slice(0, 21)}A`;
}
