import { AccplClient, AccplError } from '#client';

/** Relative to the console's address, so that both can sit under a proxy's prefix. */
export function serviceUrl(path = ''): string {
  return new URL(`..${path}`, location.href).href;
}

/** The typed client for a person at a screen, who is told of a failure at once and chooses whether to try again. */
export class ConsoleClient extends AccplClient {
  /** The idempotency keys of writes that got no answer, so that a second click cannot count twice. */
  private readonly unanswered = new Map<string, string>();

  constructor(
    key: string,
    private readonly onRejectedKey: () => void,
  ) {
    super({
      url: serviceUrl(),
      key,
      retries: 0,
      timeoutMs: 60_000,
      fetch: (url, init) => fetch(url, { ...init, cache: 'no-store' }),
    });
  }

  override call: AccplClient['call'] = async (method, path, input = {}) => {
    const request = JSON.stringify([method, path, ArrayBuffer.isView(input.body) ? 'a file' : input]);
    const idempotencyKey = this.unanswered.get(request);
    this.unanswered.delete(request);
    try {
      return await super.call(method, path, { idempotencyKey, ...input });
    } catch (error) {
      if (!(error instanceof AccplError)) throw error;
      if (error.status === 401) this.onRejectedKey();
      if (error.idempotencyKey && (error.status ?? 500) >= 500) this.unanswered.set(request, error.idempotencyKey);
      throw error;
    }
  };
}

export function problemOf(error: unknown, code: string): AccplError['problem'] {
  return error instanceof AccplError && error.code === code ? error.problem : undefined;
}

/** Turns a 404 into `undefined`, for things that may not exist. */
export async function ifFound<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof AccplError && error.status === 404) return undefined;
    throw error;
  }
}
