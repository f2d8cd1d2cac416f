import { createWriteStream, statSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '#accpl';
import { exportFiles } from './export-files.js';
import { inputName, readChunks } from './input.js';

/** Lets `work` read an export's events more than once. A pipe can be read only once, so it is copied first. */
export async function withEventsFile(
  path: string,
  work: (open: () => AsyncIterable<Buffer>) => Promise<void>,
): Promise<void> {
  const found = path === '-' ? undefined : statSync(path, { throwIfNoEntry: false });
  const source = found?.isDirectory() ? exportFiles(path).events : path;
  const scratch = found?.isFile() || found?.isDirectory() ? undefined : await mkdtemp(join(tmpdir(), 'accpl-'));
  const file = scratch ? exportFiles(scratch).events : source;
  try {
    if (scratch) await pipeline(readChunks(source), createWriteStream(file));
    await work(() => readChunks(file));
  } catch (error) {
    if (!(error instanceof InputError && error.code === 'malformed_export')) throw error;
    throw new InputError(error.code, `${inputName(source)}: ${error.message}`);
  } finally {
    if (scratch) await rm(scratch, { recursive: true, force: true });
  }
}
