import type { KeyObject } from 'node:crypto';
import { Worker } from 'node:worker_threads';

// Text rather than a file, so that it runs the same from the source and from the build. Signatures go back in
// slices, so that the first answers are sent while the rest are signed.
const PROGRAM = `
  const { sign } = process.getBuiltinModule('node:crypto');
  const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
  let sodium;
  try {
    sodium = process.getBuiltinModule('node:module').createRequire(workerData.from)(workerData.library);
  } catch {}
  const signature = Buffer.alloc(64);
  parentPort.on('message', ({ key, secret, texts }) => {
    const sliceLength = Math.max(8, texts.length >> 3);
    const signatureOf = (text) => {
      if (!sodium) return sign(null, Buffer.from(text), key).toString('base64url');
      sodium.crypto_sign_detached(signature, Buffer.from(text), secret);
      return signature.toString('base64url');
    };
    while (texts.length > 0) parentPort.postMessage(texts.splice(0, sliceLength).map(signatureOf));
  });`;

/** libsodium takes a key as its seed and its public half. */
const secrets = new WeakMap<KeyObject, Uint8Array>();

function secretOf(key: KeyObject): Uint8Array {
  let secret = secrets.get(key);
  if (!secret) {
    const { d = '', x = '' } = key.export({ format: 'jwk' });
    secrets.set(key, (secret = Uint8Array.from([d, x].flatMap((half) => [...Buffer.from(half, 'base64url')]))));
  }
  return secret;
}

interface Asked {
  readonly resolve: (signature: string) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Makes Ed25519 signatures off the event loop, with one message for all that are asked for together. Node's thread pool
 * takes them one by one, and handing each over costs about as much as making it.
 */
export class SigningThread {
  private worker?: Worker;
  private unsent?: { readonly key: KeyObject; readonly texts: string[] };
  /** In the order asked, which is the order answered. */
  private readonly asked: Asked[] = [];

  /** libsodium makes the same signatures in half the time. Where it does not load, Node signs. */
  constructor(private readonly library = 'sodium-native') {}

  /** Gives the signature in base64url. */
  sign(key: KeyObject, text: string): Promise<string> {
    if (this.unsent?.key !== key) {
      this.send();
      this.unsent = { key, texts: [] };
      process.nextTick(() => this.send());
    }
    this.unsent.texts.push(text);
    return new Promise((resolve, reject) => this.asked.push({ resolve, reject }));
  }

  private send(): void {
    const { unsent } = this;
    if (!unsent) return;
    this.unsent = undefined;
    try {
      this.worker ??= this.start();
      this.worker.ref();
      this.worker.postMessage({ ...unsent, secret: secretOf(unsent.key) });
    } catch (error) {
      for (const { reject } of this.asked.splice(-unsent.texts.length)) reject(error);
    }
  }

  private start(): Worker {
    const workerData = { from: import.meta.url, library: this.library };
    const worker = new Worker(PROGRAM, {
      eval: true,
      workerData,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    worker.on('message', (signatures: string[]) => {
      this.asked.splice(0, signatures.length).forEach(({ resolve }, index) => resolve(signatures[index] as string));
      // An idle thread must not keep the process alive.
      if (this.asked.length === 0) worker.unref();
    });
    worker.on('error', (error) => {
      worker.removeAllListeners('message');
      this.worker = this.unsent = undefined;
      for (const { reject } of this.asked.splice(0)) reject(error);
    });
    return worker;
  }
}
