import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ContentKeyStore, type ContentKeyTerms, keyPrerequisite } from '#drm';
import type { NewContentKey } from './content-keys.schemas.js';

export class StoreContentKey extends Command<ContentKeyTerms> {
  constructor(
    readonly asset: string,
    readonly kid: string,
    readonly body: NewContentKey,
  ) {
    super();
  }
}

@CommandHandler(StoreContentKey)
export class StoreContentKeyHandler implements ICommandHandler<StoreContentKey> {
  constructor(private readonly store: ContentKeyStore) {}

  async execute({ asset, kid, body }: StoreContentKey): Promise<ContentKeyTerms> {
    const terms = { asset, kid, prerequisite: keyPrerequisite(body.prerequisite), usagePolicy: body.usagePolicy };
    await this.store.put({ ...terms, key: Buffer.from(body.key, 'hex') });
    return terms;
  }
}
