import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { holdsInContext, printPrerequisite, show } from '#accpl';
import { Sequencer, type Turn } from '#ledger';
import type { LedgerEvent } from '#licensing';
import { Problem } from '../http/problem.js';
import { ContentKeyStore, type SealedKey } from './content-key-store.js';
import type { ClearKeyLicense } from './playback.schemas.js';
import { licenseExpired } from './token-reader.js';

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
    const { license, charged, request } = grant.data;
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

    // Every request takes its turn in the ledger, so it comes wholly before or after a refund or a revocation.
    await this.sequencer.submit<'ContentKeyDelivered', true>({
      actor: grant.actor,
      needs: { agreement: charged.agreement, license: license.id },
      decide(turn) {
        requireStanding(turn, grant);
        if (turn.state.marksOf(license.id).keyDelivered) return { unchanged: true };
        return { type: 'ContentKeyDelivered', data: { license: license.id, kids: allowed.map(({ kid }) => kid) } };
      },
    });
    return { keys, type: 'temporary' };
  }

  private count(licenseId: string, change: number): number {
    const count = (this.inProgress.get(licenseId) ?? 0) + change;
    if (count === 0) this.inProgress.delete(licenseId);
    else this.inProgress.set(licenseId, count);
    return count;
  }
}

function requireStanding({ state, nowMs }: Turn, { data }: Grant): void {
  if (nowMs >= Date.parse(data.license.expiresAt)) throw licenseExpired();
  if (state.marksOf(data.license.id).refunded) throw new Problem(403, 'license_refunded', 'The license was refunded.');
  if (state.agreements.get(data.charged.agreement)?.status !== 'active') {
    throw new Problem(403, 'agreement_revoked', "The license's agreement was revoked.");
  }
}

function nothingToDeliver(asset: string, [withheld]: readonly SealedKey[]): Problem {
  if (!withheld) return new Problem(404, 'content_key_not_found', `${show(asset)} has none of these content keys.`);
  const needs = printPrerequisite(withheld.prerequisite);
  const detail = `Content key ${withheld.kid} needs ${needs}, which the license's context does not meet.`;
  return new Problem(403, 'content_key_withheld', detail);
}
