import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { SetupError } from '#ledger/settings';

const secret = z.base64url().length(43);
const keyFileSchema = z.object({
  format: z.literal(1),
  storageKey: secret,
  /** Oldest first. The keys are Ed25519 seeds. */
  generations: z.array(z.object({ kid: z.string().min(1), tokenKey: secret, checkpointKey: secret })).min(1),
});

export type KeyFile = z.infer<typeof keyFileSchema>;

export function readKeyFile(path: string): KeyFile {
  let text: string;
  try {
    text = fs.readFileSync(path, 'utf8');
  } catch (cause) {
    throw new SetupError(`The key file ${path} cannot be read: ${(cause as Error).message}`, { cause });
  }
  try {
    return keyFileSchema.parse(JSON.parse(text.trim()));
  } catch {
    // The parser's own message would quote the file.
    throw new SetupError(`${path} is damaged, or is not an accpl key file. Restore it from a backup.`);
  }
}

/** Durable and atomic: a reader, or a start after a power cut, finds the whole of the old file or of the new one. */
export function writeKeyFile(path: string, content: KeyFile, mode: 'create' | 'replace'): void {
  try {
    // A link to the key file, as secret stores make, has to stay a link.
    const target = mode === 'replace' ? fs.realpathSync(path) : path;
    const draft = `${target}.${randomUUID()}`;
    fs.mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
    try {
      fs.writeFileSync(draft, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600, flag: 'wx', flush: true });
      if (mode === 'create') fs.linkSync(draft, target);
      else replaceKeepingOwner(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
    syncFolder(dirname(target));
  } catch (cause) {
    throw new SetupError(`The key file ${path} cannot be written: ${(cause as Error).message}`, { cause });
  }
}

/** After `sudo accpl rotate`, the service's own user must still be able to read the file. */
function replaceKeepingOwner(draft: string, target: string): void {
  const { uid, gid } = fs.statSync(target);
  if (process.getuid?.() === 0) fs.chownSync(draft, uid, gid);
  fs.renameSync(draft, target);
}

function syncFolder(path: string): void {
  if (process.platform === 'win32') return;
  const folder = fs.openSync(path, 'r');
  try {
    fs.fsyncSync(folder);
  } finally {
    fs.closeSync(folder);
  }
}
