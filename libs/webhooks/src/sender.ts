import type { Logger } from '#ledger/settings';
import { claimDueEndpoints } from './claims.js';
import { Turn, type SenderOptions } from './turn.js';

/** A worker's share of the sending. Turns run side by side, and hold no database connection while they wait. */
export class WebhookSender {
  private readonly turns = new Map<Turn, Promise<void>>();

  constructor(
    private readonly options: SenderOptions,
    private readonly logger: Logger,
  ) {}

  /** Starts a turn at each endpoint that is due, and waits for none of them. */
  async startTurns(): Promise<void> {
    const askedMs = performance.now();
    for (const claim of await claimDueEndpoints(this.options.pool)) {
      const turn = new Turn(this.options, claim, askedMs);
      this.turns.set(turn, this.take(turn));
    }
  }

  /** Cuts what is under way, and leaves it for the next sender. */
  async close(): Promise<void> {
    for (const turn of this.turns.keys()) turn.end();
    await Promise.all(this.turns.values());
  }

  private async take(turn: Turn): Promise<void> {
    const webhook = turn.claim.id;
    try {
      const failure = await turn.run();
      if (failure) this.logger.warn({ webhook, code: failure.code }, `a webhook failed. ${failure.detail}`);
    } catch (error) {
      this.logger.error({ webhook, err: error }, "a webhook's turn failed, and will be retried");
    } finally {
      this.turns.delete(turn);
    }
  }
}
