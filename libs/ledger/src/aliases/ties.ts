// The table that ties aliases to names, which it holds only sealed and as keyed hashes.
import { createHmac, createSecretKey, hkdfSync, randomBytes, type KeyObject } from 'node:crypto';
import type { Mention } from '#licensing';
import type { Queryable } from '../database.js';
import { seal, unseal } from '../signing/sealing.js';
import { arrayValue } from '../state/array-value.js';
import type { CombinedWrite } from '../state/combined-write.js';

/** A subject's name, or one of its private values. */
export interface Tie {
  readonly name: string;
  readonly hash: string;
  readonly owner?: Tie;
  alias: string;
  /** Otherwise the alias is new, and lasts only if the request appends an event. */
  isStored: boolean;
  sealed?: string;
}

export interface SealedName {
  readonly alias: string;
  readonly owner: string | null;
  readonly sealed: string;
}

const ALIAS_BYTES = 16;
/** A sealed name's length gives the name's only to within this. */
const PADDED_TO = 16;

const POOL_BYTES = 4096;
let pool = Buffer.alloc(0);
let drawn = 0;

/** Drawing many at once is far cheaper. */
function pooledRandom(bytes: number): Buffer {
  if (drawn + bytes > pool.length) [pool, drawn] = [randomBytes(POOL_BYTES), 0];
  return pool.subarray(drawn, (drawn += bytes));
}

export function newAlias(): string {
  return `~${pooledRandom(ALIAS_BYTES).toString('base64url')}`;
}

/** Both come from the storage key, which rotation leaves alone. */
export class NameKeys {
  private readonly hashing: KeyObject;
  private readonly sealing: KeyObject;

  constructor(storageKey: Buffer) {
    const keyFor = (purpose: string): KeyObject =>
      createSecretKey(Buffer.from(hkdfSync('sha256', storageKey, '', purpose, 32)));
    [this.hashing, this.sealing] = [keyFor('hashing names'), keyFor('sealing names')];
  }

  /** No name holds a newline, so callers join parts with one. */
  hash(text: string): string {
    return createHmac('sha256', this.hashing).update(text).digest('base64url').slice(0, 22);
  }

  hashOf({ text, of }: Mention): string {
    return this.hash(of ? `${of.owner.text}\n${of.attribute}\n${text}` : text);
  }

  seal({ name, alias }: Tie): string {
    const padding = ' '.repeat(PADDED_TO - (Buffer.byteLength(name) % PADDED_TO));
    return seal(this.sealing, Buffer.from(name + padding), alias, pooledRandom).toString('base64');
  }

  open({ alias, sealed }: SealedName): string {
    const name = unseal(this.sealing, Buffer.from(sealed, 'base64'), alias);
    if (!name) throw new Error(`The name of ${alias} cannot be decrypted: its row, or the key file, was changed.`);
    return name.toString().trimEnd();
  }
}

/** By hash. */
export async function selectAliases(db: Queryable, hashes: readonly string[]): Promise<Map<string, string>> {
  if (hashes.length === 0) return new Map();
  const text = `SELECT hash, alias FROM find_ties($1, '{}')`;
  return new Map((await db.query<[string, string]>({ text, values: [arrayValue(hashes)], rowMode: 'array' })).rows);
}

export async function selectNames(db: Queryable, aliases: readonly string[]): Promise<SealedName[]> {
  if (aliases.length === 0) return [];
  const text = `SELECT alias, owner, sealed FROM find_ties('{}', $1)`;
  return (await db.query<SealedName>(text, [arrayValue(aliases)])).rows;
}

export function writeTies(write: CombinedWrite, made: readonly Tie[], forgotten: readonly string[]): void {
  const rows = made.map(({ alias, hash, owner, sealed }) => [alias, hash, owner?.alias ?? null, sealed ?? null]);
  write.insert('aliases', ['text', 'text', 'text', 'text'], rows);
  if (forgotten.length === 0) return;
  const subjects = write.bind(arrayValue(forgotten));
  write.add(`DELETE FROM aliases WHERE alias = ANY(${subjects}) OR owner = ANY(${subjects})`);
}
