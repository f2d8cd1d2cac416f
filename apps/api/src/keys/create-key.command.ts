import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { fieldError } from '#accpl';
import { insertApiKey, newApiKeyId, newApiKeySecret, Sequencer } from '#ledger';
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
    const { name, role, client = name, assetPrefix = null, facts = false } = key;
    // Ignoring either would leave its maker believing in a limit, or a right, that the key lacks.
    if (role !== 'platform' && assetPrefix !== null) throw fieldError('assetPrefix', 'is only for the role platform');
    if (role === 'auditor' && facts) throw fieldError('facts', 'is not for the role auditor');

    const terms = { name, role, client, assetPrefix, facts };
    const data = { id: newApiKeyId(), ...terms };
    const secret = newApiKeySecret();
    const { event, repeated } = await this.sequencer.submit<'ApiKeyCreated'>({
      actor: caller.actor,
      idempotency: caller.idempotency('create-key', terms),
      needs: {},
      alone: true,
      decide: () => ({ type: 'ApiKeyCreated', data }),
      after: (db) => insertApiKey(db, data, secret),
    });
    return { id: event.data.id, ...terms, secret: repeated ? null : secret };
  }
}
