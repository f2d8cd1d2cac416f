import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { apiKeyExists, markApiKeyRevoked, Sequencer } from '#ledger';
import { keyNotFound, revokeKey } from '#licensing';
import { Authenticator } from '../access/authenticator.js';
import type { Caller } from '../access/caller.js';
import { Database } from '../runtime.js';
import type { RevokedKey } from './keys.schemas.js';

export class RevokeKey extends Command<RevokedKey> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(RevokeKey)
export class RevokeKeyHandler implements ICommandHandler<RevokeKey> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly database: Database,
    private readonly authenticator: Authenticator,
  ) {}

  async execute({ caller, id }: RevokeKey): Promise<RevokedKey> {
    if (!(await apiKeyExists(this.database.pool, id))) throw keyNotFound(id);
    await this.sequencer.submit<'ApiKeyRevoked', true>({
      ...caller.command(revokeKey(id), 'revoke-key', id),
      after: (db) => markApiKeyRevoked(db, id),
    });
    await this.authenticator.outlastTrust();
    return { id, revoked: true };
  }
}
