import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ContentKeyStore, type ContentKeyTerms, ivOf, keyPrerequisite } from '#drm';
import type { Caller } from '../access/caller.js';
import { writeAs } from '../access/write-as.js';
import { Database } from '../runtime.js';
import type { NewContentKey } from './content-keys.schemas.js';

type Stored = ContentKeyTerms & { replaced?: true };

export class StoreContentKey extends Command<Stored> {
  constructor(
    readonly caller: Caller,
    readonly asset: string,
    readonly kid: string,
    readonly body: NewContentKey,
  ) {
    super();
  }
}

@CommandHandler(StoreContentKey)
export class StoreContentKeyHandler implements ICommandHandler<StoreContentKey> {
  constructor(
    private readonly database: Database,
    private readonly store: ContentKeyStore,
  ) {}

  async execute({ caller, asset, kid, body }: StoreContentKey): Promise<Stored> {
    const iv = body.iv && ivOf(body.iv);
    const terms = { asset, kid, iv, prerequisite: keyPrerequisite(body.prerequisite), usagePolicy: body.usagePolicy };
    const key = { ...terms, key: Buffer.from(body.key, 'hex') };
    const replaced = await writeAs(this.database, caller, (db) => this.store.put(db, key));
    return replaced ? { ...terms, replaced } : terms;
  }
}
