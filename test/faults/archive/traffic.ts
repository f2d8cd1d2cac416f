import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, type HttpClient } from '../../support/index.js';
import { RECOVERY_MS } from '../load.js';

const BATCH = 32;
const PAUSE_MS = 100;
/** On a busy machine the traffic waits for the pruning, which would otherwise never catch up. */
const MOST_UNPRUNED = 1024;
const VIEWERS = 600;
/** With no period, so that it must outlive the events that used it. */
export const QUOTA = 3;

export const AGREEMENT = `agreement for * about film with true -> and[
  quota[${QUOTA} per subject] =>_print print, and[lease[PT1S max PT1M], atOnce[1 per subject]] =>_play play].`;

/** Steady requests, each with a number of its own. None is sent twice, since its key would soon be pruned. */
export class Traffic {
  answers: { position: number; granted: boolean; number: string }[] = [];
  /** The batches that got no answer, or a 503. */
  unanswered = 0;
  readonly badResponses: string[] = [];
  private sent = 0;
  private wanted = 0;
  private running?: Promise<void>;

  constructor(private readonly random: (below: number) => number) {}

  async send(client: HttpClient, count = BATCH) {
    const requests = Array.from({ length: count }, () => ({
      subject: `viewer-${this.random(VIEWERS)}`,
      action: this.random(2) === 0 ? 'print' : 'play',
      asset: 'film',
      context: { number: `n${this.sent}` },
      idempotencyKey: `key-${this.sent++}`,
    }));
    const response = await client.post('/v1/licenses/batch', { requests }).catch(() => undefined);
    if (!response || response.status === 503) return void this.unanswered++;
    for (const [index, item] of (response.body.items ?? [response.body]).entries()) {
      const { position, granted } = item;
      if (position) this.answers.push({ position, granted, number: requests[index]!.context.number });
      else this.badResponses.push(JSON.stringify(item));
    }
  }

  start(client: HttpClient) {
    this.wanted = 0;
    this.running = (async () => {
      do await Promise.all([this.keepPace(client), sleep(PAUSE_MS)]);
      while (this.running);
    })();
  }

  async stop() {
    const { running } = this;
    this.running = undefined;
    await running;
  }

  /** Until that many more requests have been decided. */
  async passes(count: number) {
    this.wanted = this.answers.length + count;
    await eventually(() => this.answers.length >= this.wanted, RECOVERY_MS);
  }

  private async keepPace(client: HttpClient) {
    const pruned = (await client.get('/v1/ledger/archive').catch(() => undefined))?.body.prunedThrough ?? 0;
    const isAhead = (this.answers.at(-1)?.position ?? 0) - pruned > MOST_UNPRUNED;
    await this.send(client, isAhead && this.answers.length >= this.wanted ? 1 : BATCH);
  }
}
