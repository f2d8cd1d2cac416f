import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { insertApiKey, newApiKeyId, newApiKeySecret, Sequencer } from '#ledger';
import { createKey } from '#licensing';
import type { Caller } from '../access/caller.js';
import type { CreatedKey, NewKey } from './keys.schemas.js';

export class CreateKey extends Command<CreatedKey> {
  constructor(
    readonly caller: Caller,
    readonly key: NewKey,
  ) {
    super();
  }
}

@CommandHandler(CreateKey)
export class CreateKeyHandler implements ICommandHandler<CreateKey> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller, key }: CreateKey): Promise<CreatedKey> {
    const { name, role, client = name, assetPrefix = null, facts = false, ...scopes } = key;
    const terms = { name, role, client, assetPrefix, facts, ...scopes };
    const data = { id: newApiKeyId(), ...terms };
    const secret = newApiKeySecret();
    const { event, repeated } = await this.sequencer.submit<'ApiKeyCreated'>({
      ...caller.command(createKey(data), 'create-key', terms),
      after: (db) => insertApiKey(db, data, secret),
    });
    return { id: event.data.id, ...terms, secret: repeated ? null : secret };
  }
}
