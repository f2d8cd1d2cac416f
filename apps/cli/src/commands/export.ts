import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '#accpl';
import type { AccplClient } from '#client';
import { parseCheckpoint } from '#transparency/merkle';
import { exportFiles } from '../export-files.js';
import { type JsonOption, plural, printNote, report } from '../output.js';
import type { Program } from '../program.js';
import { ProgressBar } from '../progress-bar.js';

/** A checkpoint is due within two seconds of a write. */
const CHECKPOINT_WAIT_MS = 5000;
const POLL_MS = 200;
const NEWLINE = 0x0a;

type ExportOptions = JsonOption & { witnessed?: boolean };

export function addExport(program: Program): void {
  program
    .command('export')
    .description('write the events, the checkpoint and the verifier keys into a folder, for `accpl verify`')
    .argument('[folder]', 'where to write; an earlier export is never overwritten', 'accpl-export')
    .option('--witnessed', 'end at the newest checkpoint that a quorum of witnesses has cosigned')
    .remote((client, folder: string, options: ExportOptions) => exportTo(client, folder, options));
}

async function exportTo(client: AccplClient, folder: string, options: ExportOptions): Promise<void> {
  if (folder === '-') throw new InputError('invalid_argument', 'an export is three files, so it needs a folder');
  const files = exportFiles(folder);
  // An older checkpoint is evidence: it is what would show that history was rewritten.
  const taken = Object.values(files).find((path) => existsSync(path));
  if (taken) throw new InputError('file_exists', `${taken} exists already; name another folder`);

  const note = options.witnessed
    ? await client.call('get', '/v1/ledger/checkpoint', { query: { witnessed: 'true' } })
    : await currentCheckpoint(client);
  const { origin, size } = parseCheckpoint(note);
  // After the checkpoint, so that its key is among them even across a rotation.
  const keys = await client.call('get', '/v1/ledger/key');
  await mkdir(folder, { recursive: true });
  const lines = await download(client, size, files.events);
  await writeFile(files.checkpoint, note);
  await writeFile(files.key, keys);

  if (lines !== size) printNote(`The service sent ${plural(lines, 'line')} for a checkpoint of ${size}.`);
  report(options, { origin, size, files }, () => [
    `Exported ${plural(lines, 'event')} of ${origin}. To check them:`,
    `  accpl verify ${shellWord(folder)}`,
    ...(options.witnessed ? ["Add --witness, with the witnesses' keys, to check their cosignatures."] : []),
  ]);
}

/** Where events are waiting for a checkpoint, takes the next one, so that what was just answered is in the export. */
async function currentCheckpoint(client: AccplClient): Promise<string> {
  const first = await client.call('get', '/v1/ledger/checkpoint');
  const { size } = parseCheckpoint(first);
  const { items } = await client.call('get', '/v1/ledger/events', { query: { after: size, limit: 1 } });
  if (items.length === 0) return first;
  for (let waitedMs = 0; waitedMs < CHECKPOINT_WAIT_MS; waitedMs += POLL_MS) {
    await sleep(POLL_MS);
    const next = await client.call('get', '/v1/ledger/checkpoint');
    if (next !== first) return next;
  }
  printNote(
    `The events after ${size} are left out, since no checkpoint covers them. Is \`accpl worker\` running? Its log says if it cannot sign.`,
  );
  return first;
}

/** The file gets its name only once it is whole. Gives the number of lines. */
async function download(client: AccplClient, size: number, path: string): Promise<number> {
  const { body } = await client.stream('/v1/ledger/export', { query: { size } });
  const partial = `${path}.partial`;
  const bar = new ProgressBar('Exporting');
  let lines = 0;
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const bytes of (body ?? []) as AsyncIterable<Uint8Array>) {
      const chunk = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      for (let at = chunk.indexOf(NEWLINE); at !== -1; at = chunk.indexOf(NEWLINE, at + 1)) lines += 1;
      bar.update(lines, size);
      yield chunk;
    }
  }
  try {
    await pipeline(counted, createWriteStream(partial));
    await rename(partial, path);
    return lines;
  } catch (cause) {
    await rm(partial, { force: true });
    // An answer that has begun can only be broken off. Asked for the events that were due, the service says why.
    const due = client.call('get', '/v1/ledger/events', { query: { after: lines, limit: 1000 } });
    const { message } = await due.then(
      () => cause as Error,
      (error: unknown) => error as Error,
    );
    throw new Error(`the export stopped after ${lines} of ${size} events: ${message}`, { cause });
  } finally {
    bar.clear();
  }
}

function shellWord(path: string): string {
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`;
}
