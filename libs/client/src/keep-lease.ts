import { AccplError } from './errors.js';
import { type ClientOptions, isPassing, Transport } from './transport.js';

export interface LeaseOptions extends Pick<ClientOptions, 'url' | 'fetch'> {
  /** The lease's own token. No API key is needed. */
  token: string;
  onRenew?: (license: { id: string; token: string; expiresAt: string; leaseEndsAt: string | null }) => void;
  /** Playback must stop: a renewal was refused, the token ran out, or the page was left. Not called after `release`. */
  onEnd?: (why: AccplError) => void;
}

export interface KeptLease {
  /** The newest one. Read it anew for each key request. */
  readonly token: string;
  /** Stops renewing, and frees the seat. */
  release(): Promise<void>;
  /** Stops renewing and leaves the lease open, as when another request replaces it. */
  stop(): void;
}

const SHORTEST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;
const LONGEST_WAIT_MS = 3_600_000;

/** Keeps a lease renewed, and releases it when the page closes. */
export function keepLease({ token, onRenew, onEnd, ...options }: LeaseOptions): KeptLease {
  const { id, issuedMs, lifeMs } = claimsOf(token);
  const page = globalThis as Partial<Pick<EventTarget, 'addEventListener' | 'removeEventListener'>>;
  const send = options.fetch ?? fetch;
  // Only a keepalive request outlives its page.
  const outlasting: typeof fetch = (url, init) => send(url, { ...init, keepalive: true });
  const post = (path: string, settings: Partial<ClientOptions>): Promise<unknown> =>
    new Transport({ ...options, key: token, ...settings }).send('post', path, { params: { id } });

  let timer: ReturnType<typeof setTimeout>;
  let isKept = true;
  // By the page's clock, which may be wrong: so only lengths of time are taken from a token.
  let deadlineMs = Date.now() + lifeMs;

  function stop(): void {
    isKept = false;
    clearTimeout(timer);
    page.removeEventListener?.('pagehide', leave);
  }

  async function release(): Promise<void> {
    stop();
    await post('/v1/licenses/{id}/release', { fetch: outlasting, retries: 2 });
  }

  function end(why: AccplError): void {
    stop();
    onEnd?.(why);
  }

  function leave(): void {
    // A release that is lost costs little: the lease lapses by itself.
    release().catch(() => undefined);
    end(new AccplError('lease_ended', 'the lease was released when the page was left'));
  }

  function renewIn(waitMs: number): void {
    const leftMs = deadlineMs - Date.now();
    const expire = (): void => end(new AccplError('license_expired', 'the token ran out, and could not be renewed'));
    const next = waitMs < leftMs ? () => void renew() : expire;
    timer = setTimeout(next, Math.min(waitMs, leftMs, LONGEST_WAIT_MS));
  }

  async function renew(): Promise<void> {
    const timeoutMs = Math.min(Math.max((deadlineMs - Date.now()) / 2, SHORTEST_RETRY_MS), LONGEST_RETRY_MS);
    const answer = await post('/v1/licenses/{id}/renew', { retries: 0, timeoutMs }).catch((error: unknown) => error);
    if (!isKept) return;
    if (answer instanceof AccplError) {
      if (!isPassing(answer)) return end(answer);
      const backOffMs = Math.min((deadlineMs - Date.now()) / 4, LONGEST_RETRY_MS);
      return renewIn(Math.max(backOffMs, answer.retryAfterMs ?? 0, SHORTEST_RETRY_MS));
    }
    const { license } = answer as { license: Parameters<NonNullable<typeof onRenew>>[0] };
    token = license.token;
    const renewedLifeMs = claimsOf(token).lifeMs;
    deadlineMs = Date.now() + renewedLifeMs;
    // Tokens shorten as the lease nears its `max`, but the service's least gap between renewals does not.
    renewIn(Math.max(renewedLifeMs / 2, Math.min(lifeMs / 3, 60_000)));
    onRenew?.(license);
  }

  // A bad address throws here, and not in a timer.
  new Transport({ ...options, key: token });
  // Half-way through a token's life is past the third of a term within which the service answers 429.
  renewIn(Math.max(0, lifeMs / 2 - Math.max(0, Date.now() - issuedMs)));
  page.addEventListener?.('pagehide', leave);
  return {
    get token() {
      return token;
    },
    release,
    stop,
  };
}

/** Unverified: they only set the timer, and the service checks the token. */
function claimsOf(token: string): { id: string; issuedMs: number; lifeMs: number } {
  try {
    const payload = atob((token.split('.')[1] ?? '').replaceAll('-', '+').replaceAll('_', '/'));
    const { jti, iat, exp } = JSON.parse(payload) as Record<string, unknown>;
    if (typeof jti === 'string' && typeof iat === 'number' && typeof exp === 'number') {
      return { id: jti, issuedMs: iat * 1000, lifeMs: (exp - iat) * 1000 };
    }
  } catch {
    // Refused below.
  }
  throw new AccplError('invalid_token', "token must be a license's token");
}
