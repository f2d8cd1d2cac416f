import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { holdsInContext, printPrerequisite, show } from '#accpl';
import { type ContentKey, ContentKeyStore, type SealedKey } from '#drm';
import { Sequencer } from '#ledger';
import type { LedgerEvent } from '#licensing';
import { Problem } from '../http/problem.js';
import { recordDelivery } from './record-delivery.js';

type Grant = LedgerEvent<'LicenseGranted'>;

/** Viewers hold tokens, and one of them must not be able to fill the ledger's queue. */
const MAX_REQUESTS_PER_LICENSE = 32;
const MAX_KEYS_IN_A_TOKEN = 1000;

export class DeliverKeys extends Command<ContentKey[]> {
  constructor(
    readonly grant: Grant,
    /** In lower-case hex. Absent: all that the asset has. */
    readonly kids?: readonly string[],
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

  async execute({ grant, kids }: DeliverKeys): Promise<ContentKey[]> {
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

  private async deliver(grant: Grant, kids?: readonly string[]): Promise<ContentKey[]> {
    const { request } = grant.data;
    if (request.action !== 'play') {
      throw new Problem(403, 'not_a_play_license', `The license is to ${show(request.action)}, not to play.`);
    }
    const stored = await (kids ? this.store.find(request.asset, kids) : this.allKeysOf(request.asset));
    const allowed = stored.filter(({ prerequisite }) => holdsInContext(prerequisite, request.context));
    if (allowed.length === 0) throw nothingToDeliver(request.asset, stored);
    // Decrypted first, so that a key which cannot be read costs nobody their refund.
    const keys = allowed.map((key) => this.store.open(key));
    await recordDelivery(
      this.sequencer,
      grant,
      allowed.map(({ kid }) => kid),
    );
    return keys;
  }

  private async allKeysOf(asset: string): Promise<SealedKey[]> {
    const keys = await this.store.list(asset, MAX_KEYS_IN_A_TOKEN + 1);
    if (keys.length <= MAX_KEYS_IN_A_TOKEN) return keys;
    const detail = `${show(asset)} has over ${MAX_KEYS_IN_A_TOKEN} content keys, which is more than one token carries.`;
    throw new Problem(409, 'too_many_content_keys', detail);
  }

  private count(licenseId: string, change: number): number {
    const count = (this.inProgress.get(licenseId) ?? 0) + change;
    if (count === 0) this.inProgress.delete(licenseId);
    else this.inProgress.set(licenseId, count);
    return count;
  }
}

function nothingToDeliver(asset: string, [withheld]: readonly SealedKey[]): Problem {
  if (!withheld)
    return new Problem(404, 'content_key_not_found', `${show(asset)} has none of the content keys asked for.`);
  const needs = printPrerequisite(withheld.prerequisite);
  const detail = `Content key ${withheld.kid} needs ${needs}, which the license's context does not meet.`;
  return new Problem(403, 'content_key_withheld', detail);
}
