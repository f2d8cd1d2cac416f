/** The archive is away or refuses, or one of its objects is missing or damaged. The message says which. */
export class ArchiveUnavailable extends Error {
  override readonly name = 'ArchiveUnavailable';
}

/** The archive answers, but not with what it should hold. Waiting will not mend it. */
export class ArchiveDamaged extends ArchiveUnavailable {}

export class SegmentMissing extends ArchiveDamaged {}

/** Named objects in a folder or a bucket. Every wait is bounded, and every failure is `ArchiveUnavailable`. */
export interface ArchiveStore {
  /** Makes a new archive's folder. No write does, since a folder that has gone may only be away. */
  create(): Promise<void>;
  /** An object's bytes as they arrive, or undefined where there is none. Iterate at once: that is what closes it. */
  read(name: string): Promise<AsyncIterable<Buffer> | undefined>;
  /** Stores all of `body` or nothing. An object that is already there stays as it is. */
  writeOnce(name: string, body: AsyncIterable<Buffer>): Promise<void>;
  /** Replaces a small object atomically, only while it still holds `previous`, and says whether it did. */
  replace(name: string, text: string, previous: string | undefined): Promise<boolean>;
}

/** The longest that a store may keep silent. */
export const STORE_WAIT_MS = 10_000;
const MAX_TEXT_BYTES = 1024 * 1024;

export function unavailable(name: string, cause: unknown): ArchiveUnavailable {
  if (cause instanceof ArchiveUnavailable) return cause;
  const { message, code, path } = cause as NodeJS.ErrnoException;
  // A path is not for callers to see, and a draft's would make each failure look new.
  const why = (path === undefined ? message : message.split(', ')[0]) || (code ?? String(cause));
  return new ArchiveUnavailable(`The archive failed on ${name}: ${why}`);
}

export async function inTime<Result>(work: Promise<Result>, waitMs = STORE_WAIT_MS): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`no answer in ${waitMs / 1000} seconds`)), waitMs);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

export async function textOf(name: string, chunks: AsyncIterable<Buffer>): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of chunks) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_TEXT_BYTES) throw new ArchiveUnavailable(`The archive's ${name} is too large to be one.`);
  }
  return bytes.toString();
}

export async function readText(store: ArchiveStore, name: string): Promise<string | undefined> {
  const chunks = await store.read(name);
  return chunks && textOf(name, chunks);
}
