import { pipeline } from 'node:stream';
import { createGzip } from 'node:zlib';
import { segmentName, type ArchiveStore } from '#archive/store';
import { logOn, type Queryable, type Range } from '#ledger';
import { LedgerMismatch } from '#transparency';
import { hashLeaf, StreamingTree } from '#transparency/merkle';

const PAGE = { bytes: 1024 * 1024 };

export async function writeSegment(db: Queryable, store: ArchiveStore, segment: Range, root: Buffer): Promise<void> {
  // The store would report a failure of the database as its own.
  let ours: unknown;
  async function* packed(): AsyncGenerator<Buffer> {
    try {
      yield* pipeline(signedText(db, segment, root), createGzip({ chunkSize: 256 * 1024 }), () => undefined);
    } catch (error) {
      throw (ours = error);
    }
  }
  await store.writeOnce(segmentName(segment.after + 1), packed()).catch((error: unknown) => {
    throw ours ?? error;
  });
}

/** A segment is never replaced, so events that are not the signed ones break the write off before it counts. */
async function* signedText(db: Queryable, segment: Range, root: Buffer): AsyncGenerator<string> {
  const tree = new StreamingTree();
  for await (const { lines } of logOn(db).pages(segment, PAGE)) {
    for (const { line } of lines) tree.append(hashLeaf(line));
    yield lines.map(({ line }) => `${line}\n`).join('');
  }
  if (root.equals(tree.root())) return;
  throw new LedgerMismatch(
    `Events ${segment.after + 1} to ${segment.through} in Postgres are not those that were signed. Run "accpl audit".`,
  );
}
