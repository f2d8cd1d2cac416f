import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { show } from '#accpl';
import { Sequencer } from '#ledger';
import { Authenticator } from '../access/authenticator.js';
import type { Caller } from '../access/caller.js';
import { Problem } from '../http/problem.js';
import type { RevokedKey } from './keys.schemas.js';

export class RevokeKey extends Command<RevokedKey> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
  ) {
    super();
  }
}

interface Standing {
  revoked: boolean;
  otherAdmins: number;
}

@CommandHandler(RevokeKey)
export class RevokeKeyHandler implements ICommandHandler<RevokeKey> {
  constructor(
    private readonly sequencer: Sequencer,
    private readonly authenticator: Authenticator,
  ) {}

  async execute({ caller, id }: RevokeKey): Promise<RevokedKey> {
    let standing: Standing | undefined;
    await this.sequencer.submit<'ApiKeyRevoked', true>({
      actor: caller.actor,
      idempotency: caller.idempotency('revoke-key', id),
      needs: {},
      alone: true,
      before: async (db) => {
        const { rows } = await db.query<Standing>(
          `SELECT revoked_at IS NOT NULL AS revoked,
             (SELECT count(*) FROM api_keys WHERE role = 'admin' AND revoked_at IS NULL AND id <> $1) AS "otherAdmins"
           FROM api_keys WHERE id = $1`,
          [id],
        );
        standing = rows[0];
      },
      decide: () => {
        if (!standing) throw new Problem(404, 'key_not_found', `There is no API key ${show(id)}.`);
        if (standing.revoked) return { unchanged: true };
        if (standing.otherAdmins === 0) {
          throw new Problem(409, 'last_admin_key', 'This is the last admin key. Create another before revoking it.');
        }
        return { type: 'ApiKeyRevoked', data: { id } };
      },
      after: async (db) => {
        await db.query('UPDATE api_keys SET revoked_at = now() WHERE id = $1', [id]);
      },
    });
    this.authenticator.forget();
    return { id, revoked: true };
  }
}
