/** A refusal or failure from the service, or the failure to reach it (status 0). */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly problem: Readonly<Record<string, unknown>> = {},
  ) {
    super(message);
  }
}

export type Query = Readonly<Record<string, string | number | boolean | undefined>>;

interface Call {
  readonly query?: Query;
  /** Strings go as text and files as they are; anything else goes as JSON. */
  readonly body?: unknown;
  readonly headers?: Readonly<Record<string, string>>;
}

const TIMEOUT_MS = 60_000;

/** The service's address for a path. It is relative to the console's, so that both can sit under a proxy's prefix. */
export function serviceUrl(path: string, query: Query = {}): string {
  return new URL(`..${path}${queryString(query)}`, location.href).href;
}

export function queryString(query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '');
  return given.length === 0 ? '' : `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

/** A template tag that percent-encodes each value, since names may hold any character. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

export class Api {
  /** Writes that got no answer, so that asking again repeats the idempotency key and cannot count twice. */
  private readonly unanswered = new Map<string, string>();

  constructor(
    private readonly key: string,
    private readonly onRejectedKey: () => void = () => {},
  ) {}

  async get<T>(route: string, query?: Query): Promise<T> {
    return (await this.fetch('GET', route, { query })).json() as Promise<T>;
  }

  async text(route: string): Promise<string> {
    return (await this.fetch('GET', route)).text();
  }

  /** A POST that appends no event. */
  async post<T>(route: string, body: unknown, query?: Query): Promise<T> {
    return (await this.fetch('POST', route, { body, query })).json() as Promise<T>;
  }

  /** A request that appends an event. */
  async write<T>(method: 'POST' | 'PUT' | 'DELETE', route: string, call: Call = {}): Promise<T> {
    const request = JSON.stringify([method, route, call]);
    const key = this.unanswered.get(request) ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
    this.unanswered.set(request, key);
    try {
      const response = await this.fetch(method, route, {
        ...call,
        headers: { ...call.headers, 'Idempotency-Key': key },
      });
      const text = await response.text();
      this.unanswered.delete(request);
      return (text === '' ? undefined : JSON.parse(text)) as T;
    } catch (error) {
      if (error instanceof ApiError && error.status >= 400 && error.status < 500) this.unanswered.delete(request);
      throw error;
    }
  }

  async fetch(method: string, route: string, { query, body, headers }: Call = {}): Promise<Response> {
    const isRaw = typeof body === 'string' || body instanceof Blob;
    const response = await fetch(serviceUrl(route, query), {
      method,
      cache: 'no-store',
      signal: AbortSignal.timeout(TIMEOUT_MS),
      body: isRaw ? body : JSON.stringify(body),
      headers: {
        Authorization: `Bearer ${this.key}`,
        ...(body !== undefined && { 'Content-Type': isRaw ? 'text/plain' : 'application/json' }),
        ...headers,
      },
    }).catch(() => {
      throw new ApiError('The service did not answer. Check that it is running, then try again.', 0);
    });
    if (response.ok) return response;
    if (response.status === 401) this.onRejectedKey();
    const problem = (await response.json().catch(() => ({}))) as Record<string, unknown>;
    const detail = typeof problem.detail === 'string' ? problem.detail : `The service answered ${response.status}.`;
    throw new ApiError(detail, response.status, problem);
  }
}

/** Turns a 404 into `undefined`, for things that may not exist yet. */
export async function ifFound<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) return undefined;
    throw error;
  }
}
