import { randomUUID } from 'node:crypto';
import { link, mkdir, open, readdir, rename, rm, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { inTime, readText, unavailable, type ArchiveStore } from './store.js';

const CHUNK_BYTES = 256 * 1024;
const DRAFTS = '.drafts';

const hasCode = (error: unknown, code: string): boolean => (error as NodeJS.ErrnoException).code === code;

function unlessThere(error: unknown): void {
  if (!hasCode(error, 'EEXIST')) throw error;
}

/** An object is written and flushed as a draft, and only then given its name. */
export class FolderStore implements ArchiveStore {
  private overdue = 0;

  constructor(private readonly root: string) {}

  async create(): Promise<void> {
    try {
      await this.call(() => mkdir(this.root, { recursive: true }));
      await this.flushFolder(dirname(this.root));
    } catch (error) {
      throw unavailable('its folder', error);
    }
  }

  async read(name: string): Promise<AsyncIterable<Buffer> | undefined> {
    try {
      return this.chunksOf(name, await this.call(() => open(join(this.root, name))));
    } catch (error) {
      if (hasCode(error, 'ENOENT')) return undefined;
      throw unavailable(name, error);
    }
  }

  async writeOnce(name: string, body: AsyncIterable<Buffer>): Promise<void> {
    await this.withDraft(name, body, async (draft, path) => {
      await this.call(() => link(draft, path)).catch(unlessThere);
      await this.removeRivals(name, draft);
    });
  }

  /** A writer that was paused after its comparison finds its draft removed by the next, and so renames nothing. */
  replace(name: string, text: string, previous: string | undefined): Promise<boolean> {
    return this.withDraft(name, [Buffer.from(text)], async (draft, path) => {
      await this.removeRivals(name, draft);
      if ((await readText(this, name)) !== previous) return false;
      await this.call(() => rename(draft, path));
    });
  }

  private async *chunksOf(name: string, file: FileHandle): AsyncGenerator<Buffer> {
    try {
      for (;;) {
        const { buffer, bytesRead } = await this.call(() => file.read(Buffer.allocUnsafe(CHUNK_BYTES)));
        if (bytesRead === 0) return;
        yield buffer.subarray(0, bytesRead);
      }
    } catch (error) {
      throw unavailable(name, error);
    } finally {
      file.close().catch(() => undefined);
    }
  }

  /** False where `publish` declines, or another writer has removed the draft. */
  private async withDraft(
    name: string,
    body: AsyncIterable<Buffer> | Buffer[],
    publish: (draft: string, path: string) => Promise<false | undefined>,
  ): Promise<boolean> {
    const [draft, path] = [join(this.root, DRAFTS, `${basename(name)}.${randomUUID()}`), join(this.root, name)];
    try {
      for (const folder of [DRAFTS, dirname(name)])
        await this.call(() => mkdir(join(this.root, folder))).catch(unlessThere);
      await this.flushed(draft, 'wx', async (file) => {
        for await (const chunk of body) await this.call(() => file.appendFile(chunk));
      });
      const outcome = await publish(draft, path).catch((error: unknown) => {
        if (!hasCode(error, 'ENOENT')) throw error;
        return false;
      });
      for (const folder of new Set([dirname(path), join(this.root, '.')])) await this.flushFolder(folder);
      return outcome !== false;
    } catch (error) {
      throw unavailable(name, error);
    } finally {
      await this.call(() => rm(draft, { force: true })).catch(() => undefined);
    }
  }

  private async flushFolder(path: string): Promise<void> {
    // Windows cannot.
    if (process.platform !== 'win32') await this.flushed(path, 'r');
  }

  private async flushed(path: string, flags: string, write?: (file: FileHandle) => Promise<void>): Promise<void> {
    const file = await this.call(() => open(path, flags));
    try {
      await write?.(file);
      await this.call(() => file.sync());
    } finally {
      file.close().catch(() => undefined);
    }
  }

  private async removeRivals(name: string, draft: string): Promise<void> {
    for (const other of await this.call(() => readdir(dirname(draft)))) {
      if (!other.startsWith(`${basename(name)}.`) || other === basename(draft)) continue;
      await this.call(() => rm(join(dirname(draft), other), { force: true }));
    }
  }

  /** A call to a hung mount keeps one of Node's few threads, so no other is made until it returns. */
  private async call<Result>(start: () => Promise<Result>): Promise<Result> {
    if (this.overdue > 0) throw new Error('the folder has stopped answering');
    const work = start();
    return inTime(work).catch((error: unknown) => {
      this.overdue += 1;
      const settle = (): void => void (this.overdue -= 1);
      work.then(settle, settle);
      throw error;
    });
  }
}
