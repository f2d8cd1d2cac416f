import http from 'node:http';
import https from 'node:https';
import { guardedLookup, PrivateAddress, privateHostOf } from './address-guard.js';
import { parseRetryAfterMs, type Failure } from './retries.js';

const ANSWER_TIMEOUT_MS = 15_000;
/** For each of a host's addresses but the last. Node's own 250 ms is less than a distant host needs. */
const HANDSHAKE_TIMEOUT_MS = 3000;
/** An answer's body is read only so that its connection can serve again. */
const BODY_TIMEOUT_MS = 250;
const MOST_BODY_BYTES = 65_536;

class NoAnswer extends Error {}

interface Exchange {
  readonly answer: http.IncomingMessage | Error;
  readonly reusedSocket: boolean;
}

/** One kept-alive connection to an endpoint. It follows no redirect and uses no proxy. */
export class Connection {
  private readonly transport: typeof http | typeof https;
  private readonly agent: http.Agent;
  private readonly refusal: PrivateAddress | undefined;
  private isClosed = false;

  constructor(
    private readonly url: URL,
    allowPrivate: boolean,
    private readonly timeoutMs = ANSWER_TIMEOUT_MS,
  ) {
    this.transport = url.protocol === 'https:' ? https : http;
    this.agent = new this.transport.Agent({
      keepAlive: true,
      autoSelectFamilyAttemptTimeout: HANDSHAKE_TIMEOUT_MS,
      ...(!allowPrivate && { lookup: guardedLookup() }),
    });
    this.refusal = allowPrivate ? undefined : privateHostOf(url);
  }

  /** Undefined for a success. */
  async post(body: string, headers: Record<string, string>): Promise<Failure | undefined> {
    const answer = this.refusal ?? (await this.send(body, headers));
    if (answer instanceof Error) return failureOf(answer);
    const { statusCode = 0 } = answer;
    if (statusCode >= 200 && statusCode < 300) return undefined;
    const note = statusCode >= 300 && statusCode < 400 ? ', and no redirect is followed' : '';
    const retryAfterMs = parseRetryAfterMs(answer.headers['retry-after'], Date.now());
    return { code: `http_${statusCode}`, detail: `The endpoint answered ${statusCode}${note}.`, retryAfterMs };
  }

  /** Also cuts a request that is under way. */
  close(): void {
    this.isClosed = true;
    this.agent.destroy();
  }

  /** The other side may drop an idle socket just as it is reused. That is no failure, so a new one is tried. */
  private async send(body: string, headers: Record<string, string>): Promise<Exchange['answer']> {
    const { answer, reusedSocket } = await this.exchange(body, headers);
    const wasStale = reusedSocket && isReset(answer) && !this.isClosed;
    return wasStale ? (await this.exchange(body, headers)).answer : answer;
  }

  private exchange(body: string, signed: Record<string, string>): Promise<Exchange> {
    const headers = { ...signed, 'content-type': 'application/json', 'user-agent': 'accpl' };
    const request = this.transport.request(this.url, { method: 'POST', agent: this.agent, headers });
    let outcome: http.IncomingMessage | Error | undefined;
    let timer = setTimeout(() => request.destroy(new NoAnswer()), this.timeoutMs);
    request.on('error', (error) => (outcome ??= error));
    request.on('response', (response) => {
      outcome = response;
      clearTimeout(timer);
      timer = setTimeout(() => request.destroy(), BODY_TIMEOUT_MS);
      let bytes = 0;
      response.on('data', (chunk: Buffer) => (bytes += chunk.length) > MOST_BODY_BYTES && request.destroy());
    });
    return new Promise((resolve) => {
      request.end(body).on('close', () => {
        clearTimeout(timer);
        resolve({ answer: outcome ?? new Error('closed with no answer'), reusedSocket: request.reusedSocket });
      });
    });
  }
}

function isReset(answer: Exchange['answer']): boolean {
  return 'code' in answer && (answer.code === 'ECONNRESET' || answer.code === 'EPIPE');
}

function failureOf(error: NodeJS.ErrnoException): Failure {
  if (error instanceof NoAnswer) return { code: 'timeout', detail: 'The endpoint did not answer in time.' };
  if (error instanceof PrivateAddress) return { code: 'private_address', detail: `${error.message}.` };
  // The code rather than the message, which can quote the other side's certificate.
  return { code: 'unreachable', detail: `The connection failed: ${error.code ?? error.message}.` };
}
