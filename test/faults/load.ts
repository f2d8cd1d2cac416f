import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, type HttpResponse } from '../support/index.js';
import { agreementsFor, visit, VISITS_PER_ASSET } from './clients.js';
import type { Node, Processes } from './deployment.js';
import { GUESTS_AGREEMENT, hostGuest, type Guest } from './guests.js';

export const RECOVERY_MS = 60_000;
const CLIENTS = 16;
const RETRY_PAUSE_MS = 50;
const THINK_MS = 300;
/** Longer than the service's own time-out: a client gives up on a frozen process, not on a slow one. */
const PATIENCE_MS = 20_000;

export interface Answer {
  key: string;
  path: string;
  request: unknown;
  status: number;
  body: any;
  api: Node;
  sentMs: number;
  atMs: number;
}

/** Until each of these has decided a request that was sent after this call. */
export async function decidesAgain({ answers }: Load, ...apis: Node[]) {
  const [earlier, sinceMs] = [answers.length, performance.now()];
  const hasDecided = (node: Node) =>
    answers.slice(earlier).some(({ api, path, sentMs }) => api === node && path === '/v1/licenses' && sentMs > sinceMs);
  await eventually(() => apis.every(hasDecided), RECOVERY_MS);
}

/** Clients that issue agreements and use them, and retry each request with its idempotency key. */
export class Load {
  readonly answers: Answer[] = [];
  /** Responses that are neither an answer nor a proper "try again". */
  readonly badResponses: string[] = [];
  readonly guests: Guest[] = [];
  retries = 0;
  private readonly issued = new Set<string>();
  private readonly clients: Promise<void>[];
  private sent = 0;
  private state: 'running' | 'finishing' | 'abandoned' = 'running';

  constructor(
    private readonly deployment: Processes,
    private readonly random: (below: number) => number,
    /** Keeps its assets and keys apart from an earlier load's. */
    private readonly prefix = '',
  ) {
    this.clients = Array.from({ length: CLIENTS }, (_, client) => this.run(client));
    this.clients.push(this.hostGuests());
    deployment.onEnd(() => void (this.state = 'abandoned'));
  }

  /** The longest time since then in which no client got an answer. */
  longestSilenceMs(sinceMs: number) {
    const times = this.answers.map(({ atMs }) => atMs).filter((atMs) => atMs > sinceMs);
    return times.reduce((longest, atMs, index) => Math.max(longest, atMs - (times[index - 1] ?? sinceMs)), 0);
  }

  /** Resolves once every request that was ever sent has its answer. */
  async finish() {
    this.state = 'finishing';
    await Promise.all(this.clients);
  }

  private async run(client: number) {
    while (this.state === 'running') {
      const asset = `asset-${this.prefix}${Math.floor(this.sent / VISITS_PER_ASSET)}`;
      const number = `${this.prefix}${this.sent++}`;
      await this.issueOnce(client, asset);
      await visit(asset, this.random, (step, ...rest) => this.send(client, `${step}-${number}`, ...rest));
      await sleep(this.random(THINK_MS));
    }
  }

  private async hostGuests() {
    const post = (api: number, path: string, request?: unknown) => this.send(api, '', path, request, [200, 201]);
    await post(0, '/v1/agreements', GUESTS_AGREEMENT);
    for (let count = 0; this.state === 'running'; count++) {
      this.guests.push(await hostGuest(`guest-${this.prefix}${count}`, count % 2 === 1, post));
      await sleep(THINK_MS / 3);
    }
  }

  /** Every client that needs the agreement sends it, under one key, until one has the answer. */
  private async issueOnce(client: number, asset: string) {
    if (this.issued.has(asset)) return;
    for (const [index, text] of agreementsFor(asset).entries())
      await this.send(client, `issue-${asset}-${index}`, '/v1/agreements', text, [201]);
    this.issued.add(asset);
  }

  /** A client keeps to one API, and a retry goes to the other. A request with no key is not noted. */
  private async send(client: number, key: string, path: string, request: unknown, statuses: number[]) {
    for (let attempt = 0; this.state !== 'abandoned'; attempt++) {
      const api = this.deployment.apis[(client + attempt) % 2]!;
      const sentMs = performance.now();
      const response = await this.attempt(api, key, path, request);
      if (response && statuses.includes(response.status)) {
        const { status, body } = response;
        if (key) this.answers.push({ key, path, request, status, body, api, sentMs, atMs: performance.now() });
        return body;
      }
      if (response && !(response.status === 503 && response.headers.has('retry-after'))) {
        this.badResponses.push(`${key} got ${response.status}: ${JSON.stringify(response.body)}`);
        if (response.status < 500) break;
      }
      this.retries++;
      await sleep(RETRY_PAUSE_MS);
    }
  }

  private attempt(api: Node, key: string, path: string, request: unknown) {
    return new Promise<HttpResponse | undefined>((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS, undefined);
      void this.deployment
        .clientOf(api)
        .post(path, request, key ? { 'idempotency-key': key } : {})
        .then(resolve, () => resolve(undefined))
        .finally(() => clearTimeout(timer));
    });
  }
}
