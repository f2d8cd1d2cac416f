import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { type Context, holdsInContext, printPrerequisite, show } from '#accpl';
import { type ContentKey, ContentKeyStore, type SealedKey } from '#drm';
import { Sequencer } from '#ledger';
import { type LedgerEvent, respellingsIn } from '#licensing';
import { RequestsByToken } from '../access/requests-by-token.js';
import { Problem } from '../http/problem.js';
import { recordDelivery } from './record-delivery.js';

type Grant = LedgerEvent<'LicenseGranted'>;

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
  private readonly requests = new RequestsByToken('key requests');

  constructor(
    private readonly sequencer: Sequencer,
    private readonly store: ContentKeyStore,
  ) {}

  execute({ grant, kids }: DeliverKeys): Promise<ContentKey[]> {
    return this.requests.admit(grant.data.license.id, () => this.deliver(grant, kids));
  }

  private async deliver(grant: Grant, kids?: readonly string[]): Promise<ContentKey[]> {
    const { request } = grant.data;
    if (request.action !== 'play') {
      throw new Problem(403, 'not_a_play_license', `The license is to ${show(request.action)}, not to play.`);
    }
    const stored = await (kids ? this.store.find(request.asset, kids) : this.allKeysOf(request.asset));
    const allowed = stored.filter((key) => isOpenTo(key, request.context));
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
}

/** `gb` must not slip past `not[oneOf[territory, {GB}]]` here either. */
function isOpenTo({ prerequisite }: SealedKey, context: Context = {}): boolean {
  return holdsInContext(prerequisite, context) && respellingsIn(prerequisite, context).length === 0;
}

function nothingToDeliver(asset: string, [withheld]: readonly SealedKey[]): Problem {
  if (!withheld)
    return new Problem(404, 'content_key_not_found', `${show(asset)} has none of the content keys asked for.`);
  const needs = printPrerequisite(withheld.prerequisite);
  const detail = `Content key ${withheld.kid} needs ${needs}, which the license's context does not meet.`;
  return new Problem(403, 'content_key_withheld', detail);
}
