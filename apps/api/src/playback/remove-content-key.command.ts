import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { show } from '#accpl';
import { ContentKeyStore } from '#drm';
import type { Caller } from '../access/caller.js';
import { writeAs } from '../access/write-as.js';
import { Problem } from '../http/problem.js';
import { Database } from '../runtime.js';

export class RemoveContentKey extends Command<void> {
  constructor(
    readonly caller: Caller,
    readonly asset: string,
    readonly kid: string,
  ) {
    super();
  }
}

@CommandHandler(RemoveContentKey)
export class RemoveContentKeyHandler implements ICommandHandler<RemoveContentKey> {
  constructor(
    private readonly database: Database,
    private readonly store: ContentKeyStore,
  ) {}

  async execute({ caller, asset, kid }: RemoveContentKey): Promise<void> {
    if (await writeAs(this.database, caller, (db) => this.store.remove(db, asset, kid))) return;
    throw new Problem(404, 'content_key_not_found', `${show(asset)} has no content key ${kid}.`);
  }
}
