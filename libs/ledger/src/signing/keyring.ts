import { createPrivateKey, createPublicKey, randomBytes, sign, timingSafeEqual, type KeyObject } from 'node:crypto';
import { SetupError } from '#ledger/settings';
import { readKeyFile, writeKeyFile, type KeyFile } from './key-file.js';
import { SigningThread } from './signing-thread.js';

/** What PKCS #8 puts before an Ed25519 seed (RFC 8410). */
const PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');

/** A row of `signing_keys`. The keys are raw Ed25519 public keys in base64url. */
export interface PublicKeys {
  kid: string;
  token_public_key: string;
  checkpoint_public_key: string;
}

interface Generation {
  tokenKey: KeyObject;
  checkpointKey: KeyObject;
  encodedHeader: string;
}

const signingThread = new SigningThread();

/** Anyone can send a token with an unknown kid, so the file is read again no more often than this. */
const RELOAD_GAP_MS = 100;

const randomText = (bytes: number): string => randomBytes(bytes).toString('base64url');
const encodeJson = (value: object): string => Buffer.from(JSON.stringify(value)).toString('base64url');
const rawPublicKey = (key: KeyObject): string => String(createPublicKey(key).export({ format: 'jwk' }).x);

function privateKeyOf(seed: string): KeyObject {
  const key = Buffer.concat([PKCS8_PREFIX, Buffer.from(seed, 'base64url')]);
  return createPrivateKey({ key, format: 'der', type: 'pkcs8' });
}

function newGeneration(): KeyFile['generations'][number] {
  return { kid: randomBytes(6).toString('hex'), tokenKey: randomText(32), checkpointKey: randomText(32) };
}

/**
 * The private keys of a ledger. A kid names a generation: one key for tokens and another for checkpoints.
 * Old generations stay, so that a repeated request gets the very token that it got first.
 */
export class Keyring {
  /** Encrypts content keys. Rotation leaves it alone. */
  readonly storageKey: Buffer;
  private readonly generations = new Map<string, Generation>();
  private reloadedMs = -Infinity;

  private constructor(readonly path: string) {
    const file = readKeyFile(path);
    this.storageKey = Buffer.from(file.storageKey, 'base64url');
    this.load(file);
  }

  static open(path: string): Keyring {
    return new Keyring(path);
  }

  /** Makes the key file. It never overwrites one. */
  static create(path: string): Keyring {
    writeKeyFile(path, { format: 1, storageKey: randomText(32), generations: [newGeneration()] }, 'create');
    return new Keyring(path);
  }

  /** Picks up generations that were added to the file. */
  reload(): void {
    this.load(readKeyFile(this.path));
  }

  has(kid: string): boolean {
    return this.generations.has(kid);
  }

  /** Throws unless this process can sign with `kid`, looking in the file again for a kid that is new to it. */
  require(kid: string): void {
    this.generation(kid);
  }

  /** Appends a generation to the file. Two at once would lose one, so callers hold a lock. */
  addGeneration(): PublicKeys {
    const file = readKeyFile(this.path);
    const generation = newGeneration();
    file.generations.push(generation);
    writeKeyFile(this.path, file, 'replace');
    return this.publicKeysOf(generation.kid);
  }

  /** Oldest first. */
  kids(): string[] {
    return [...this.generations.keys()];
  }

  newestKid(): string {
    return String(this.kids().at(-1));
  }

  publicKeysOf(kid: string): PublicKeys {
    const { tokenKey, checkpointKey } = this.generation(kid);
    return { kid, token_public_key: rawPublicKey(tokenKey), checkpoint_public_key: rawPublicKey(checkpointKey) };
  }

  /** An EdDSA JWT. Equal claims, in equal order, give equal bytes. */
  async signToken(kid: string, claims: object): Promise<string> {
    const generation = this.generation(kid);
    const signed = `${generation.encodedHeader}.${encodeJson(claims)}`;
    return `${signed}.${await signingThread.sign(generation.tokenKey, signed)}`;
  }

  /** The claims of a token that `signToken` made. Ed25519 is deterministic, and signing again is faster than verifying. */
  async claimsOf(token: string): Promise<Record<string, unknown> | undefined> {
    const [header = '', claims = '', signature = '', ...rest] = token.split('.');
    const find = (): Generation | undefined =>
      [...this.generations.values()].find((each) => each.encodedHeader === header);
    let generation = find();
    if (!generation && performance.now() - this.reloadedMs > RELOAD_GAP_MS) {
      this.reloadedMs = performance.now();
      this.reload();
      generation = find();
    }
    if (!generation || rest.length > 0) return undefined;
    const [right, given] = [
      Buffer.from(await signingThread.sign(generation.tokenKey, `${header}.${claims}`)),
      Buffer.from(signature),
    ];
    if (right.length !== given.length || !timingSafeEqual(right, given)) return undefined;
    return JSON.parse(Buffer.from(claims, 'base64url').toString()) as Record<string, unknown>;
  }

  signCheckpoint(kid: string, bytes: Uint8Array): Buffer {
    return sign(null, bytes, this.generation(kid).checkpointKey);
  }

  private generation(kid: string): Generation {
    if (!this.has(kid)) this.reload();
    const generation = this.generations.get(kid);
    if (generation) return generation;
    throw new SetupError(
      `The key file ${this.path} lacks the signing key ${kid}. Copy it from the machine where "accpl rotate" ran.`,
    );
  }

  private load(file: KeyFile): void {
    for (const { kid, tokenKey, checkpointKey } of file.generations) {
      if (this.has(kid)) continue;
      this.generations.set(kid, {
        tokenKey: privateKeyOf(tokenKey),
        checkpointKey: privateKeyOf(checkpointKey),
        encodedHeader: encodeJson({ alg: 'EdDSA', typ: 'JWT', kid }),
      });
    }
  }
}
