import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { holdsInContext, printPrerequisite, show } from '#accpl';
import { Sequencer } from '#ledger';
import type { LedgerEvent } from '#licensing';
import { Problem } from '../http/problem.js';
import { ContentKeyStore, type SealedKey } from './content-key-store.js';
import type { ClearKeyLicense } from './playback.schemas.js';
import { recordDelivery } from './record-delivery.js';

type Grant = LedgerEvent<'LicenseGranted'>;

/** Viewers hold tokens, and one of them must not be able to fill the ledger's queue. */
const MAX_REQUESTS_PER_LICENSE = 32;

export class DeliverKeys extends Command<ClearKeyLicense> {
  constructor(
    readonly grant: Grant,
    /** In lower-case hex. */
    readonly kids: readonly string[],
  ) {
    super();
  }
}

@CommandHandler(DeliverKeys)
export class DeliverKeysHandler implements ICommandHandler<DeliverKeys> {
  private readonly inProgress = new Map<string, number>();

  constructor(
    private readonly sequencer: Sequencer,
    private readonly store: ContentKeyStore,
  ) {}

  async execute({ grant, kids }: DeliverKeys): Promise<ClearKeyLicense> {
    const { id } = grant.data.license;
    try {
      if (this.count(id, 1) > MAX_REQUESTS_PER_LICENSE) {
        throw new Problem(429, 'rate_limited', `A license may have ${MAX_REQUESTS_PER_LICENSE} key requests at once.`);
      }
      return await this.deliver(grant, kids);
    } finally {
      this.count(id, -1);
    }
  }

  private async deliver(grant: Grant, kids: readonly string[]): Promise<ClearKeyLicense> {
    const { request } = grant.data;
    if (request.action !== 'play') {
      throw new Problem(403, 'not_a_play_license', `The license is to ${show(request.action)}, not to play.`);
    }
    const stored = await this.store.find(request.asset, kids);
    const allowed = stored.filter(({ prerequisite }) => holdsInContext(prerequisite, request.context));
    if (allowed.length === 0) throw nothingToDeliver(request.asset, stored);
    // Decrypted first, so that a key which cannot be read costs nobody their refund.
    const keys = allowed.map((each) => ({
      kty: 'oct' as const,
      kid: Buffer.from(each.kid, 'hex').toString('base64url'),
      k: this.store.unseal(each).toString('base64url'),
    }));

    await recordDelivery(
      this.sequencer,
      grant,
      allowed.map(({ kid }) => kid),
    );
    return { keys, type: 'temporary' };
  }

  private count(licenseId: string, change: number): number {
    const count = (this.inProgress.get(licenseId) ?? 0) + change;
    if (count === 0) this.inProgress.delete(licenseId);
    else this.inProgress.set(licenseId, count);
    return count;
  }
}

function nothingToDeliver(asset: string, [withheld]: readonly SealedKey[]): Problem {
  if (!withheld) return new Problem(404, 'content_key_not_found', `${show(asset)} has none of these content keys.`);
  const needs = printPrerequisite(withheld.prerequisite);
  const detail = `Content key ${withheld.kid} needs ${needs}, which the license's context does not meet.`;
  return new Problem(403, 'content_key_withheld', detail);
}
