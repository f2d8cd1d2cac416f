import { AccplError } from './errors.js';
import { LeaseSchedule } from './keep-lease-schedule.js';
import { type ClientOptions, Transport } from './transport.js';

interface RenewedLicense {
  id: string;
  token: string;
  expiresAt: string;
  leaseEndsAt: string | null;
}

export interface LeaseOptions extends Pick<ClientOptions, 'url' | 'fetch'> {
  /** The lease's own token. No API key is needed. */
  token: string;
  onRenew?: (license: RenewedLicense) => void;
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

type Events = Partial<Pick<EventTarget, 'addEventListener' | 'removeEventListener'>>;

/** Timers stand still while a device sleeps, so none is long. */
const CHECK_EVERY_MS = 2000;

/** Keeps a lease renewed, and releases it when the page closes. */
export function keepLease({ token, onRenew, onEnd, ...options }: LeaseOptions): KeptLease {
  const { id, issuedMs, lifeMs } = claimsOf(token);
  const schedule = new LeaseSchedule(issuedMs, lifeMs);
  const send = options.fetch ?? fetch;
  // Only a keepalive request outlives its page.
  const outlasting: typeof fetch = (url, init) => send(url, { ...init, keepalive: true });
  const post = (path: string, settings: Partial<ClientOptions>): Promise<unknown> =>
    new Transport({ ...options, key: token, ...settings }).send('post', path, { params: { id } });

  const page = globalThis as Events & { document?: Events };
  const listeners = [
    [page, 'pagehide', leave],
    [page, 'online', reconnect],
    [page.document ?? page, 'visibilitychange', check],
  ] as const;
  let timer: ReturnType<typeof setTimeout>;
  let isKept = true;

  function stop(): void {
    isKept = false;
    clearTimeout(timer);
    for (const [target, type, listener] of listeners) target.removeEventListener?.(type, listener);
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

  function reconnect(): void {
    schedule.skipBackOff();
    check();
  }

  function check(): void {
    if (schedule.isDue()) void renew();
    if (!schedule.isOver()) return checkSoon();
    end(new AccplError('license_expired', 'the token ran out, and could not be renewed'));
  }

  function checkSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(check, Math.min(schedule.waitMs(), CHECK_EVERY_MS));
  }

  async function renew(): Promise<void> {
    let license: RenewedLicense;
    try {
      const answer = await post('/v1/licenses/{id}/renew', { retries: 0, timeoutMs: schedule.begin() });
      ({ license } = answer as { license: RenewedLicense });
      schedule.renewed(claimsOf(license.token).lifeMs);
    } catch (error) {
      if (!isKept) return;
      if (isRefusal(error)) return end(error);
      schedule.failed(error instanceof AccplError ? error : {});
      return check();
    }
    if (!isKept) return;
    token = license.token;
    checkSoon();
    onRenew?.(license);
  }

  // A bad address throws here, and not in a timer.
  new Transport({ ...options, key: token });
  checkSoon();
  for (const [target, type, listener] of listeners) target.addEventListener?.(type, listener);
  return {
    get token() {
      return token;
    },
    release,
    stop,
  };
}

/** Only the service's own no ends a lease early: not its failure, nor an answer from something in front of it. */
function isRefusal(error: unknown): error is AccplError {
  if (!(error instanceof AccplError) || !error.problem) return false;
  const { status = 500 } = error;
  return status < 500 && status !== 408 && status !== 429;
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
