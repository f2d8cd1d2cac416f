import { servedConformance } from './conformance.js';

export interface HttpResponse {
  status: number;
  headers: Headers;
  /** Parsed where the response is JSON, otherwise its text. */
  body: any;
}

type HeaderMap = Record<string, string>;
type Send = (path: string, body?: unknown, headers?: HeaderMap) => Promise<HttpResponse>;

export interface HttpClient {
  get: (path: string, headers?: HeaderMap) => Promise<HttpResponse>;
  delete: (path: string, headers?: HeaderMap) => Promise<HttpResponse>;
  /** A string or bytes go as they are, as text/plain unless a header says otherwise. Anything else goes as JSON. */
  post: Send;
  put: Send;
  /** The same service with another API key, or with none. */
  as: (key: string | undefined) => HttpClient;
}

/**
 * `url` may be a function, for a service whose port changes when it restarts. Under VALIDATE_ANSWERS, as in the
 * end-to-end tests, an answer that departs from the OpenAPI document is thrown as an error.
 */
export function httpClient(url: string | (() => string), key?: string): HttpClient {
  async function send(method: string, path: string, body: unknown, extra: HeaderMap = {}): Promise<HttpResponse> {
    const isRaw = typeof body === 'string' || body instanceof Uint8Array;
    const headers = new Headers(key ? { authorization: `Bearer ${key}` } : {});
    if (body !== undefined) headers.set('content-type', isRaw ? 'text/plain' : 'application/json');
    for (const [name, value] of Object.entries(extra)) headers.set(name, value);
    const base = typeof url === 'string' ? url : url();
    const conformance = process.env.VALIDATE_ANSWERS ? await servedConformance(base) : undefined;
    const response = await fetch(`${base}${path}`, {
      method,
      headers,
      body: isRaw ? (body as string) : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = /[/+]json\b/.test(response.headers.get('content-type') ?? '') && text !== '';
    const answer = { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
    const fault = conformance?.faultOf(method, new URL(response.url).pathname, answer);
    if (fault) throw new Error(`The ${answer.status} to ${method} ${path} fails the OpenAPI document: ${fault}`);
    return answer;
  }

  return {
    get: (path, headers) => send('GET', path, undefined, headers),
    delete: (path, headers) => send('DELETE', path, undefined, headers),
    post: (path, body, headers) => send('POST', path, body, headers),
    put: (path, body, headers) => send('PUT', path, body, headers),
    as: (other) => httpClient(url, other),
  };
}
