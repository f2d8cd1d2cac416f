import { Injectable } from '@nestjs/common';
import { confirmDurable, inRounds, Sequencer, type LedgerCommand } from '#ledger';
import { adminKey } from '#licensing';
import { Authenticator } from '../access/authenticator.js';
import { Database } from '../runtime.js';
import { within } from './within.js';

const READY_TIMEOUT_MS = 4000;
/** Anyone may ask, and each round takes the ledger's lock. */
const PAUSE_MS = 100;

const NOTHING: LedgerCommand<never, null> = {
  by: adminKey('readiness'),
  rule: { needs: () => undefined, authorize: () => undefined, decide: () => ({ unchanged: null }) },
};

/** Goes the whole way of a license, but for the event: the key check, the queue, the lock, the signing key, the standby. */
@Injectable()
export class Readiness {
  private readonly rehearse: () => Promise<void>;

  constructor(sequencer: Sequencer, authenticator: Authenticator, { pool }: Database) {
    this.rehearse = inRounds(async () => {
      await Promise.all([authenticator.lookUp('readiness'), confirmDurable(pool), sequencer.submit(NOTHING)]);
    }, PAUSE_MS);
  }

  require(): Promise<void> {
    return within(READY_TIMEOUT_MS, this.rehearse());
  }
}
