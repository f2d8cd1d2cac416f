import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { canonicalJson } from '#licensing';
import { Database, Runtime } from '../runtime.js';
import type { ContentKeyTerms } from './playback.schemas.js';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export interface SealedKey extends ContentKeyTerms {
  /** Nonce, ciphertext and tag. */
  readonly sealed: Buffer;
}

/** Content keys, encrypted with the key file's storage key, so that a copy of the database holds none. */
@Injectable()
export class ContentKeyStore {
  constructor(
    private readonly database: Database,
    private readonly runtime: Runtime,
  ) {}

  async put(terms: ContentKeyTerms, key: Buffer): Promise<void> {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.runtime.keyring.storageKey, nonce).setAAD(boundTerms(terms));
    const sealed = Buffer.concat([nonce, cipher.update(key), cipher.final(), cipher.getAuthTag()]);
    await this.database.pool.query(
      `INSERT INTO content_keys (asset, kid, prerequisite, sealed) VALUES ($1, $2, $3, $4)
       ON CONFLICT (asset, kid) DO UPDATE SET prerequisite = excluded.prerequisite, sealed = excluded.sealed`,
      [terms.asset, terms.kid, JSON.stringify(terms.prerequisite), sealed],
    );
  }

  /** Those of the kids that the asset has, in the order asked. */
  async find(asset: string, kids: readonly string[]): Promise<SealedKey[]> {
    const { rows } = await this.database.pool.query<SealedKey>(
      `SELECT asset, kid, prerequisite, sealed FROM content_keys
       WHERE asset = $1 AND kid = ANY($2::text[]) ORDER BY array_position($2::text[], kid)`,
      [asset, kids],
    );
    return rows;
  }

  unseal({ sealed, ...terms }: SealedKey): Buffer {
    try {
      const nonce = sealed.subarray(0, NONCE_BYTES);
      const decipher = createDecipheriv(CIPHER, this.runtime.keyring.storageKey, nonce, { authTagLength: TAG_BYTES });
      decipher.setAAD(boundTerms(terms)).setAuthTag(sealed.subarray(-TAG_BYTES));
      return Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
    } catch (cause) {
      const name = `Content key ${terms.kid} of ${JSON.stringify(terms.asset)}`;
      throw new Error(`${name} does not decrypt: its row was changed in the database. Store it again.`, { cause });
    }
  }
}

/** Authenticated with the key, so that a row moved to another asset, or freed of its prerequisite, is useless. */
function boundTerms({ asset, kid, prerequisite }: ContentKeyTerms): Buffer {
  return Buffer.from(canonicalJson([asset, kid, prerequisite]));
}
