import { AccplError } from './errors.js';
import type { Method, Problem } from './types.js';

export interface ClientOptions {
  /** The service's address, such as http://127.0.0.1:8080. */
  url: string;
  /** An API key's secret. */
  key?: string;
  /** Further attempts at a call that is safe to repeat. 5 unless given. */
  retries?: number;
  /** For each attempt. 30 seconds unless given. */
  timeoutMs?: number;
  fetch?: typeof fetch;
}

export interface CallOptions {
  /** Your own name for this operation, such as an order number. Then even a repeat from another process counts once. */
  idempotencyKey?: string;
  signal?: AbortSignal;
}

export interface Call extends CallOptions {
  params?: Record<string, string | number>;
  /** A list repeats its name. */
  query?: Record<string, string | number | boolean | readonly string[] | undefined>;
  /** A string or bytes go as text/plain, and anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
}

// These take an Idempotency-Key.
const APPENDS = /^\/v1\/(?:agreements|licenses|keys|groups|collections|statements|subjects)\b/;
const CREATES = /^\/v1\/(?:webhooks|audits|rebuilds|simulations|assets\/[^/]+\/content-keys)$/;
const CHANGES_NOTHING = /^\/v1\/(?:check|check\/batch|evaluate|lint|diff|imports)$/;
const SAME_EACH_TIME = /^\/v1\/drm\//;
const NAME_PARAMS = new Set(['subject', 'asset', 'group', 'collection']);
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 10_000;

/** HTTP for the client: addresses, idempotency keys, retries, and problems as errors. */
export class Transport {
  constructor(private readonly options: ClientOptions) {
    if (!/^https?:\/\/[^/@\s]+(?:\/|$)/i.test(options.url)) {
      throw new AccplError('invalid_argument', 'url must be an http:// or https:// address, with no user or password');
    }
    // Checked here because fetch's own complaint would quote the secret.
    if (options.key !== undefined && !/^[!-~]+$/.test(options.key)) {
      throw new AccplError('invalid_argument', 'key must be printable ASCII characters with no space');
    }
  }

  /** The body: parsed where it is JSON, and otherwise its text. It is read inside the attempt, so a cut is retried. */
  send(method: Method, path: string, call: Call = {}): Promise<unknown> {
    return this.exchange(method, path, call, (response) => (isJson(response) ? response.json() : response.text()));
  }

  /** The response with its body unread, for a stream. The time-out ends once the headers have come. */
  open(path: string, call: Call = {}): Promise<Response> {
    return this.exchange('get', path, call, (response) => Promise.resolve(response));
  }

  private async exchange<Result>(
    method: Method,
    path: string,
    call: Call,
    read: (response: Response) => Promise<Result>,
  ): Promise<Result> {
    const { retries = 5, timeoutMs = 30_000, fetch: send = fetch } = this.options;
    const takesKey = method !== 'get' && (APPENDS.test(path) || CREATES.test(path));
    const idempotencyKey = takesKey ? (call.idempotencyKey ?? randomKey()) : undefined;
    const repeatable =
      method === 'get' || idempotencyKey !== undefined || CHANGES_NOTHING.test(path) || SAME_EACH_TIME.test(path);
    const url = this.options.url.replace(/\/+$/, '') + fillPath(path, call);
    const init = this.requestInit(method, call, idempotencyKey);

    for (let attempt = 0; ; attempt++) {
      const timeout = new AbortController();
      const timer = setTimeout(() => timeout.abort(new Error(`no answer within ${timeoutMs} ms`)), timeoutMs);
      let failure: AccplError;
      try {
        const signal = call.signal ? AbortSignal.any([call.signal, timeout.signal]) : timeout.signal;
        const response = await send(url, { ...init, signal });
        // A web page in place of JSON means that something else answers at this address.
        if (response.ok && !response.headers.get('content-type')?.includes('html')) return await read(response);
        failure = await failureOf(response, url, idempotencyKey);
      } catch (cause) {
        call.signal?.throwIfAborted();
        failure = new AccplError('unreachable', `cannot reach ${this.options.url}: ${rootMessage(cause)}`, {
          cause,
          idempotencyKey,
        });
      } finally {
        clearTimeout(timer);
      }
      if (!isPassing(failure) || !repeatable || attempt >= retries) throw failure;
      // The random part keeps clients that failed together from coming back together.
      const backOffMs = FIRST_PAUSE_MS * 2 ** attempt * (0.5 + Math.random() / 2);
      await pause(Math.min((failure.retryAfterMs ?? 0) + backOffMs, LONGEST_PAUSE_MS), call.signal);
    }
  }

  private requestInit(method: Method, { body, headers: given }: Call, idempotencyKey: string | undefined): RequestInit {
    const headers = new Headers(given);
    if (this.options.key !== undefined && !headers.has('authorization'))
      headers.set('authorization', `Bearer ${this.options.key}`);
    if (idempotencyKey !== undefined) {
      if (!/^[^\p{Cc}\p{Cs}]+$/u.test(idempotencyKey))
        throw new AccplError('invalid_argument', 'an idempotency key must be text that is not empty, on one line');
      // A header takes one byte for each character, and the service reads them as UTF-8.
      headers.set(
        'idempotency-key',
        Array.from(new TextEncoder().encode(idempotencyKey), (byte) => String.fromCharCode(byte)).join(''),
      );
    }
    const isText = typeof body === 'string' || body instanceof Uint8Array;
    if (body !== undefined) headers.set('content-type', isText ? 'text/plain' : 'application/json');
    // Following a redirect would turn a POST into a GET, whose success would pass for the POST's.
    return {
      method: method.toUpperCase(),
      headers,
      body: isText ? (body as RequestInit['body']) : JSON.stringify(body, refuseLostBound),
      redirect: 'manual',
    };
  }
}

/** JSON writes NaN and an invalid Date as null, which in a membership means for ever. */
function refuseLostBound(this: Record<string, unknown>, field: string, value: unknown): unknown {
  const isLost = (value === null && this[field] !== null) || (typeof value === 'number' && !Number.isFinite(value));
  if (!isLost || (field !== 'from' && field !== 'until')) return value;
  throw new AccplError('invalid_argument', `${field} must be a time, not ${String(this[field])}`);
}

/** Whether the same call may well succeed in a moment. From 502 up come an outage, and proxies' own statuses. */
function isPassing({ status }: AccplError): boolean {
  return status === undefined || status === 408 || status === 429 || status >= 502;
}

function fillPath(template: string, { params = {}, query = {} }: Call): string {
  const path = template.replace(/\{(\w+)\}/g, (_match, name: string) => {
    const value = String(params[name] ?? '');
    // The service trims a name, so a space gets "." and ".." past a URL's parser.
    if (NAME_PARAMS.has(name) && /^\.\.?$/.test(value)) return `%20${value}`;
    // A URL drops these segments, and the call would reach another route.
    if (/^\.{0,2}$/.test(value)) throw new AccplError('invalid_argument', `${name} must not be empty, "." or ".."`);
    return encodeURIComponent(value);
  });
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : [value].flat().map((each) => `${name}=${encodeURIComponent(each)}`),
  );
  return pairs.length === 0 ? path : `${path}?${pairs.join('&')}`;
}

function isJson(response: Response): boolean {
  return /[/+]json\b/.test(response.headers.get('content-type') ?? '');
}

async function failureOf(response: Response, url: string, idempotencyKey: string | undefined): Promise<AccplError> {
  const { status } = response;
  const details = {
    status,
    idempotencyKey,
    retryAfterMs: Number(response.headers.get('retry-after')) * 1000 || undefined,
  };
  const problem = isJson(response)
    ? ((await response.json()) as Partial<Problem> | null)
    : await response.body?.cancel();
  if (typeof problem?.code === 'string' && typeof problem.detail === 'string') {
    return new AccplError(problem.code, problem.detail, { ...details, problem: problem as Problem });
  }
  return new AccplError('unexpected_response', `${url} answered with status ${status}, and not as accpl does`, details);
}

function rootMessage(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const inner: unknown = error instanceof AggregateError ? error.errors[0] : error.cause;
  return inner === undefined ? error.message : rootMessage(inner);
}

/** Not randomUUID, which a browser offers only to pages served over HTTPS. */
function randomKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Ends early on an abort, which the next attempt then throws. */
function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal?.addEventListener('abort', end);
  });
}
