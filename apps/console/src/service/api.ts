import { AccplClient, AccplError } from '#client';

/** Relative to the console's address, so that both can sit under a proxy's prefix. */
export function serviceUrl(path = ''): string {
  return new URL(`..${path}`, location.href).href;
}

/** The typed client for a person at a screen, who is told of a failure at once and chooses whether to try again. */
export class ConsoleClient extends AccplClient {
  /** The idempotency keys of writes that have no answer yet, so that sending one again cannot count twice. */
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
    const body: unknown = input.body;
    const request = JSON.stringify([
      method,
      path,
      { ...input, body: ArrayBuffer.isView(body) ? body.byteLength : body },
    ]);
    const idempotencyKey = this.unanswered.get(request) ?? crypto.getRandomValues(new Uint32Array(4)).join('-');
    if (method !== 'get') this.unanswered.set(request, idempotencyKey);
    try {
      const answer = await super.call(method, path, { ...input, idempotencyKey });
      this.unanswered.delete(request);
      return answer;
    } catch (error) {
      if (!mayPass(error)) this.unanswered.delete(request);
      if (error instanceof AccplError && error.status === 401) this.onRejectedKey();
      throw error;
    }
  };
}

/** Whether a failure says nothing of the request itself, so that the same one is worth sending again. */
export function mayPass(error: unknown): boolean {
  if (!(error instanceof AccplError)) return false;
  const { code, status = 0 } = error;
  return code === 'unreachable' || code === 'unexpected_response' || status >= 500 || status === 408 || status === 429;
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
