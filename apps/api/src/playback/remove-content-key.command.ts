import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { show } from '#accpl';
import { ContentKeyStore } from '#drm';
import { Problem } from '../http/problem.js';

export class RemoveContentKey extends Command<void> {
  constructor(
    readonly asset: string,
    readonly kid: string,
  ) {
    super();
  }
}

@CommandHandler(RemoveContentKey)
export class RemoveContentKeyHandler implements ICommandHandler<RemoveContentKey> {
  constructor(private readonly store: ContentKeyStore) {}

  async execute({ asset, kid }: RemoveContentKey): Promise<void> {
    if (await this.store.remove(asset, kid)) return;
    throw new Problem(404, 'content_key_not_found', `${show(asset)} has no content key ${kid}.`);
  }
}
