import type { ICommandHandler } from '@nestjs/cqrs';
import { type Context, holdsInContext, printPrerequisite, respellingsOf, show } from '#accpl';
import { type ContentKey, ContentKeyStore, type SealedKey } from '#drm';
import { Sequencer } from '#ledger';
import { deliverKeys, LedgerState, Rejection, requirePlay } from '#licensing';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { byToken, type PresentedToken } from '../access/presented-token.js';
import { RequestsByToken } from '../access/requests-by-token.js';
import { Problem } from '../http/problem.js';

/** A conflict to a platform is a refusal to a player. */
const REFUSALS = new Set(['license_refunded', 'agreement_revoked', 'lease_ended']);
/** A key's prerequisite reads only the context. */
const NO_FACTS = LedgerState.inMemory().environment('');
const MAX_KEYS_IN_A_TOKEN = 1000;

/** The key ids are in lower-case hex. Absent: all that the asset has. */
export class DeliverKeys extends CallerCommand<readonly string[] | undefined, ContentKey[], PresentedToken> {}

@Handles(DeliverKeys)
export class DeliverKeysHandler implements ICommandHandler<DeliverKeys> {
  private readonly requests = new RequestsByToken('key requests');

  constructor(
    private readonly sequencer: Sequencer,
    private readonly store: ContentKeyStore,
  ) {}

  execute({ caller: token, input: kids }: DeliverKeys): Promise<ContentKey[]> {
    return this.requests.admit(token.license, () => this.deliver(token, kids));
  }

  private async deliver(token: PresentedToken, kids?: readonly string[]): Promise<ContentKey[]> {
    const request = token.claims;
    requirePlay(request);
    const stored = await (kids ? this.store.find(request.asset, kids) : this.allKeysOf(request.asset));
    const allowed = stored.filter((key) => isOpenTo(key, request.context));
    if (allowed.length === 0) throw nothingToDeliver(request.asset, stored);
    // Decrypted first, so that a key which cannot be read costs nobody their refund.
    const keys = allowed.map((key) => this.store.open(key));
    // Every request takes its turn, so it comes wholly before or after a refund, a release or a revocation.
    const rule = deliverKeys(
      token.license,
      allowed.map(({ kid }) => kid),
    );
    await this.sequencer.submit<'ContentKeyDelivered', true>(byToken(token, rule)).catch((error: unknown) => {
      throw error instanceof Rejection && REFUSALS.has(error.code)
        ? new Problem(error.code, error.message, {}, 403)
        : error;
    });
    return keys;
  }

  private async allKeysOf(asset: string): Promise<SealedKey[]> {
    const keys = await this.store.list(asset, MAX_KEYS_IN_A_TOKEN + 1);
    if (keys.length <= MAX_KEYS_IN_A_TOKEN) return keys;
    const detail = `${show(asset)} has over ${MAX_KEYS_IN_A_TOKEN} content keys, which is more than one token carries.`;
    throw new Problem('too_many_content_keys', detail);
  }
}

/** `gb` must not slip past `not[oneOf[territory, {GB}]]` here either. */
function isOpenTo({ prerequisite }: SealedKey, context: Context = {}): boolean {
  const situation = { environment: NO_FACTS, request: { subject: '', action: '', asset: '', context }, nowMs: 0 };
  return holdsInContext(prerequisite, context) && respellingsOf(prerequisite, situation).length === 0;
}

function nothingToDeliver(asset: string, [withheld]: readonly SealedKey[]): Problem {
  if (!withheld) return new Problem('content_key_not_found', `${show(asset)} has none of the content keys asked for.`);
  const needs = printPrerequisite(withheld.prerequisite);
  const detail = `Content key ${withheld.kid} needs ${needs}, which the license's context does not meet.`;
  return new Problem('content_key_withheld', detail);
}
