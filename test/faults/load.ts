import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, type HttpResponse } from '../support/index.js';
import type { Node, Processes } from './deployment.js';

export const LIMIT = 25;
export const RECOVERY_MS = 60_000;
const CLIENTS = 16;
/** About twice what an agreement allows, so that clients race for its last uses all through the run. */
const REQUESTS_PER_ASSET = 25;
const SUBJECTS = ['Alice', 'Bob', 'Carol'];
const RETRY_PAUSE_MS = 50;
const THINK_MS = 40;
/** Longer than the service's own time-out: a client gives up on a frozen process, not on a slow one. */
const PATIENCE_MS = 20_000;

export interface Answer {
  key: string;
  path: string;
  request: unknown;
  status: number;
  body: any;
  atMs: number;
}

export async function decidesAgain(load: Load, ...apis: Node[]) {
  const before = apis.map((api) => load.decisions(api));
  await eventually(() => apis.every((api, index) => load.decisions(api) >= before[index]! + 20), RECOVERY_MS);
}

/** Clients that issue agreements, ask for licenses and refund some, and retry each with its idempotency key. */
export class Load {
  readonly answers: Answer[] = [];
  /** Responses that are neither an answer nor a proper "try again". */
  readonly badResponses: string[] = [];
  retries = 0;
  private readonly decisionsBy = new Map<Node, number>();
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
    deployment.onEnd(() => void (this.state = 'abandoned'));
  }

  decisions(api: Node) {
    return this.decisionsBy.get(api) ?? 0;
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
      const asset = `asset-${this.prefix}${Math.floor(this.sent / REQUESTS_PER_ASSET)}`;
      const number = `${this.prefix}${this.sent++}`;
      const request = { subject: SUBJECTS[this.random(3)], action: 'print', asset, quantity: 1 + this.random(3) };
      const wantsRefund = this.random(10) === 0;
      await this.issueOnce(client, asset);
      const { body } = await this.send(client, `license-${number}`, '/v1/licenses', request, [201, 403]);
      if (wantsRefund && body?.granted) {
        await this.send(client, `refund-${number}`, `/v1/licenses/${body.license.id}/refund`, undefined, [200]);
      }
      await sleep(this.random(THINK_MS));
    }
  }

  /** Every client that needs the agreement sends it, under one key, until one has the answer. */
  private async issueOnce(client: number, asset: string) {
    if (this.issued.has(asset)) return;
    const text = `agreement for {${SUBJECTS.join(', ')}} about "${asset}" with true -> count[${LIMIT}] =>_id1 print.`;
    await this.send(client, `issue-${asset}`, '/v1/agreements', text, [201]);
    this.issued.add(asset);
  }

  /** A client keeps to one API, and a retry goes to the other. */
  private async send(client: number, key: string, path: string, request: unknown, statuses: number[]) {
    for (let attempt = 0; this.state !== 'abandoned'; attempt++) {
      const api = this.deployment.apis[(client + attempt) % 2]!;
      const response = await this.attempt(api, key, path, request);
      if (response && statuses.includes(response.status)) {
        this.answers.push({ key, path, request, status: response.status, body: response.body, atMs: performance.now() });
        if (path === '/v1/licenses') this.decisionsBy.set(api, this.decisions(api) + 1);
        return response;
      }
      if (response && !(response.status === 503 && response.headers.has('retry-after'))) {
        this.badResponses.push(`${key} got ${response.status}: ${JSON.stringify(response.body)}`);
        if (response.status < 500) break;
      }
      this.retries++;
      await sleep(RETRY_PAUSE_MS);
    }
    return { body: undefined };
  }

  private attempt(api: Node, key: string, path: string, request: unknown) {
    return new Promise<HttpResponse | undefined>((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS, undefined);
      void this.deployment
        .clientOf(api)
        .post(path, request, { 'idempotency-key': key })
        .then(resolve, () => resolve(undefined))
        .finally(() => clearTimeout(timer));
    });
  }
}
