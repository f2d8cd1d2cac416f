import type { ICommandHandler } from '@nestjs/cqrs';
import { show } from '#accpl';
import { ContentKeyStore, ivOf, keyPrerequisite, type ContentKeyTerms } from '#drm';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { writeAs } from '../access/write-as.js';
import { Problem } from '../http/problem.js';
import { Database } from '../runtime.js';
import type { NewContentKey } from './content-keys.schemas.js';

type Stored = ContentKeyTerms & { replaced?: true };

export class StoreContentKey extends CallerCommand<{ asset: string; kid: string; body: NewContentKey }, Stored> {}

@Handles(StoreContentKey)
export class StoreContentKeyHandler implements ICommandHandler<StoreContentKey> {
  constructor(
    private readonly database: Database,
    private readonly store: ContentKeyStore,
  ) {}

  async execute({ caller, input: { asset, kid, body } }: StoreContentKey): Promise<Stored> {
    const iv = body.iv && ivOf(body.iv);
    const terms = { asset, kid, iv, prerequisite: keyPrerequisite(body.prerequisite), usagePolicy: body.usagePolicy };
    const key = { ...terms, key: Buffer.from(body.key, 'hex') };
    const replaced = await writeAs(this.database, caller, (db) => this.store.put(db, key));
    return replaced ? { ...terms, replaced } : terms;
  }
}

export class RemoveContentKey extends CallerCommand<{ asset: string; kid: string }, void> {}

@Handles(RemoveContentKey)
export class RemoveContentKeyHandler implements ICommandHandler<RemoveContentKey> {
  constructor(
    private readonly database: Database,
    private readonly store: ContentKeyStore,
  ) {}

  async execute({ caller, input: { asset, kid } }: RemoveContentKey): Promise<void> {
    if (await writeAs(this.database, caller, (db) => this.store.remove(db, asset, kid))) return;
    throw new Problem('content_key_not_found', `${show(asset)} has no content key ${kid}.`);
  }
}
