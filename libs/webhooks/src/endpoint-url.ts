import { setTimeout as sleep } from 'node:timers/promises';
import { fieldError } from '#accpl';
import { guardedLookup, PrivateAddress, privateHostOf, type Resolver } from './address-guard.js';

const MOST_URL_CHARACTERS = 2000;
const LOOKUP_WAIT_MS = 3000;

export function parseEndpointUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // The parser would drop a tab or a line break unannounced.
  if (!url || !/^https?:$/.test(url.protocol) || /\p{Cc}/u.test(text.trim())) {
    throw fieldError('url', 'must be an http:// or https:// address');
  }
  if (url.username || url.password) {
    throw fieldError('url', 'must not hold a user or a password: the signature shows who is sending');
  }
  if (url.hash) throw fieldError('url', 'must not have a fragment, which is never sent: write # as %23');
  if (url.href.length > MOST_URL_CHARACTERS) {
    throw fieldError('url', `is over the limit of ${MOST_URL_CHARACTERS} characters`, 'limit_exceeded');
  }
  return url;
}

/** A name that does not resolve yet passes, since every connection is judged again. */
export async function requireRoutable(url: URL, resolve?: Resolver): Promise<void> {
  const lookUp = (): Promise<unknown> => new Promise((done) => guardedLookup(resolve)(url.hostname, {}, done));
  const outcome = privateHostOf(url) ?? (await Promise.race([lookUp(), sleep(LOOKUP_WAIT_MS, null, { ref: false })]));
  if (outcome instanceof PrivateAddress) throw fieldError('url', `is refused: ${outcome.message}`, 'private_address');
}
