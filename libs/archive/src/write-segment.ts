import { pipeline } from 'node:stream';
import { createGzip } from 'node:zlib';
import { segmentName, type ArchiveStore } from '#archive/store';
import { logOn, type Queryable, type Range } from '#ledger';
import { hashLeaf, StreamingTree } from '#transparency/merkle';

const PAGE = { bytes: 1024 * 1024 };

/** A segment is never replaced, so events that are not the signed ones break the write off before it counts. */
export async function writeSegment(db: Queryable, store: ArchiveStore, segment: Range, root: Buffer): Promise<void> {
  async function* text(): AsyncGenerator<string> {
    const tree = new StreamingTree();
    for await (const { lines } of logOn(db).pages(segment, PAGE)) {
      for (const { line } of lines) tree.append(hashLeaf(line));
      yield lines.map(({ line }) => `${line}\n`).join('');
    }
    if (root.equals(tree.root())) return;
    throw new Error(
      `events ${segment.after + 1} to ${segment.through} in Postgres are not those that were signed. Run "accpl audit".`,
    );
  }
  async function* packed(): AsyncGenerator<Buffer> {
    yield* pipeline(text, createGzip({ chunkSize: 256 * 1024 }), () => undefined);
  }
  await store.writeOnce(segmentName(segment.after + 1), packed());
}
