import { hash, randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import {
  findSigner,
  NoteFormatError,
  parseCheckpoint,
  signCheckpoint,
  verifierKeyOf,
  type Checkpoint,
  type TreeHead,
  type VerifierKey,
} from '#transparency/merkle';
import type { Keyring } from '#ledger/signing';

export interface LedgerIdentity {
  readonly origin: string;
  readonly keyring: Keyring;
}

/** Signs checkpoints and knows its own again. It trusts the key file, and nothing in the database. */
export class Notary {
  private readonly keys = new Map<string, VerifierKey>();

  constructor(private readonly identity: LedgerIdentity) {}

  /**
   * A copy of the newest checkpoint lies beside the key file, out of reach of whoever can rewrite the database. A second
   * ledger on the same keys, as after a start on the wrong database, must not overwrite the first one's.
   */
  get copyPath(): string {
    const { keyring, origin } = this.identity;
    const first = `${keyring.path}.checkpoint`;
    const own = `${first}-${hash('sha256', origin).slice(0, 12)}`;
    return !existsSync(own) && (readNote(textOf(first))?.origin ?? origin) === origin ? first : own;
  }

  async sign(head: TreeHead, kid: string): Promise<string> {
    return signCheckpoint(head, await this.keyOf(kid), (body) => this.identity.keyring.signCheckpoint(kid, body));
  }

  /** The checkpoint, where one of this ledger's keys signed it. */
  async authenticate(note: string): Promise<Checkpoint | undefined> {
    const checkpoint = readNote(note);
    if (!checkpoint || (await findSigner(checkpoint, [...this.keys.values()]))) return checkpoint;
    const { keyring } = this.identity;
    keyring.reload();
    const keys = await Promise.all(keyring.kids().map((kid) => this.keyOf(kid)));
    return (await findSigner(checkpoint, keys)) && checkpoint;
  }

  readCopy(): Promise<Checkpoint | undefined> {
    return this.authenticate(textOf(this.copyPath));
  }

  /** False where the folder cannot be written, as when the key file is a mounted secret. */
  async writeCopy(note: string): Promise<boolean> {
    const { copyPath } = this;
    const draft = `${copyPath}.${randomUUID()}`;
    try {
      await writeFile(draft, note);
      await rename(draft, copyPath);
      return true;
    } catch {
      await rm(draft, { force: true }).catch(() => undefined);
      return false;
    }
  }

  private async keyOf(kid: string): Promise<VerifierKey> {
    const { origin, keyring } = this.identity;
    const key =
      this.keys.get(kid) ??
      (await verifierKeyOf(origin, Buffer.from(keyring.publicKeysOf(kid).checkpoint_public_key, 'base64url')));
    this.keys.set(kid, key);
    return key;
  }
}

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** A stored checkpoint's contents, with its signature unchecked. */
export function readNote(note: string): Checkpoint | undefined {
  try {
    return parseCheckpoint(note);
  } catch (error) {
    if (error instanceof NoteFormatError) return undefined;
    throw error;
  }
}
