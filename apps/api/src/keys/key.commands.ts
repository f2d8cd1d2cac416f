import type { ICommandHandler } from '@nestjs/cqrs';
import { apiKeyExists, insertApiKey, newApiKeyId, newApiKeySecret, revokeApiKey, Sequencer } from '#ledger';
import { createKey, keyNotFound, revokeKey } from '#licensing';
import { Authenticator } from '../access/authenticator.js';
import { CallerCommand, Handles } from '../access/caller-command.js';
import { Database } from '../runtime.js';
import type { CreatedKey, NewKey, RevokedKey } from './keys.schemas.js';

export class CreateKey extends CallerCommand<NewKey, CreatedKey> {}

@Handles(CreateKey)
export class CreateKeyHandler implements ICommandHandler<CreateKey> {
  constructor(private readonly sequencer: Sequencer) {}

  async execute({ caller, input: key }: CreateKey): Promise<CreatedKey> {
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

export class RevokeKey extends CallerCommand<string, RevokedKey> {}

@Handles(RevokeKey)
export class RevokeKeyHandler implements ICommandHandler<RevokeKey> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly database: Database,
    private readonly authenticator: Authenticator,
  ) {}

  async execute({ caller, input: id }: RevokeKey): Promise<RevokedKey> {
    if (!(await apiKeyExists(this.database.pool, id))) throw keyNotFound(id);
    await this.sequencer.submit<'ApiKeyRevoked', true>({
      ...caller.command(revokeKey(id), 'revoke-key', id),
      after: (db) => revokeApiKey(db, id),
    });
    await this.authenticator.outlastTrust();
    return { id, revoked: true };
  }
}
