import type { Readable } from 'node:stream';
import { NoSuchKey, S3, S3ServiceException } from '@aws-sdk/client-s3';
import { inTime, STORE_WAIT_MS, textOf, unavailable, type ArchiveStore } from './store.js';

// It would warn, in plain text among the log's lines, that later versions than ours drop Node 20.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

const PART_BYTES = 8 * 1024 * 1024;
const PART_WAIT_MS = 60_000;

/** The object is not as a conditional write required, or another write to it was under way. */
const lostRace = (error: unknown): boolean =>
  error instanceof S3ServiceException && [409, 412].includes(error.$metadata.httpStatusCode ?? 0);

export class S3Store implements ArchiveStore {
  private readonly s3 = new S3({
    forcePathStyle: Boolean(process.env.AWS_ENDPOINT_URL_S3 || process.env.AWS_ENDPOINT_URL),
    // Not every server knows the newer checksums, and each segment is checked against the tree anyway.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  });

  constructor(private readonly url: URL) {}

  /** The bucket is the operator's to make. */
  create(): Promise<void> {
    return Promise.resolve();
  }

  async read(name: string): Promise<AsyncIterable<Buffer> | undefined> {
    return (await this.get(name))?.chunks;
  }

  async writeOnce(name: string, body: AsyncIterable<Buffer>): Promise<void> {
    const object = this.objectOf(name);
    let UploadId: string | undefined;
    const Parts: { PartNumber: number; ETag: string | undefined }[] = [];
    try {
      for await (const Body of partsOf(body)) {
        if (Parts.length === 0 && Body.length < PART_BYTES) {
          await call((options) => this.s3.putObject({ ...object, Body, IfNoneMatch: '*' }, options), PART_WAIT_MS);
          return;
        }
        UploadId ??= (await call((options) => this.s3.createMultipartUpload(object, options))).UploadId;
        const part = { ...object, UploadId, Body, PartNumber: Parts.length + 1 };
        const { ETag } = await call((options) => this.s3.uploadPart(part, options), PART_WAIT_MS);
        Parts.push({ PartNumber: part.PartNumber, ETag });
      }
      const whole = { ...object, UploadId, MultipartUpload: { Parts }, IfNoneMatch: '*' };
      await call((options) => this.s3.completeMultipartUpload(whole, options), PART_WAIT_MS);
    } catch (error) {
      if (UploadId !== undefined) {
        await call((options) => this.s3.abortMultipartUpload({ ...object, UploadId }, options)).catch(() => undefined);
      }
      if (!lostRace(error)) throw unavailable(name, error);
    }
  }

  async replace(name: string, text: string, previous: string | undefined): Promise<boolean> {
    const found = await this.get(name);
    if ((found && (await textOf(name, found.chunks))) !== previous) return false;
    const put = { ...this.objectOf(name), Body: text, ...(found ? { IfMatch: found.tag } : { IfNoneMatch: '*' }) };
    try {
      await call((options) => this.s3.putObject(put, options));
      return true;
    } catch (error) {
      if (lostRace(error)) return false;
      throw unavailable(name, error);
    }
  }

  private async get(name: string): Promise<{ tag: string | undefined; chunks: AsyncIterable<Buffer> } | undefined> {
    try {
      const { ETag, Body } = await call((options) => this.s3.getObject(this.objectOf(name), options));
      return { tag: ETag, chunks: chunksOf(name, Body as Readable) };
    } catch (error) {
      if (error instanceof NoSuchKey) return undefined;
      throw unavailable(name, error);
    }
  }

  private objectOf(name: string): { Bucket: string; Key: string } {
    const prefix = decodeURIComponent(this.url.pathname).split('/').filter(Boolean);
    return { Bucket: this.url.hostname, Key: [...prefix, name].join('/') };
  }
}

/** The bound covers the search for credentials and the library's retries. */
function call<Result>(
  send: (options: { abortSignal: AbortSignal }) => Promise<Result>,
  waitMs = STORE_WAIT_MS,
): Promise<Result> {
  const stopping = new AbortController();
  return inTime(send({ abortSignal: stopping.signal }), waitMs).catch((error: unknown) => {
    stopping.abort();
    throw error;
  });
}

async function* chunksOf(name: string, body: Readable): AsyncGenerator<Buffer> {
  const chunks = body[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  try {
    for (let next; !(next = await inTime(chunks.next())).done;) yield next.value;
  } catch (error) {
    throw unavailable(name, error);
  } finally {
    body.destroy();
  }
}

/** Parts of one size, as some servers require, and then the rest. */
async function* partsOf(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [held, bytes]: [Buffer[], number] = [[], 0];
  for await (const chunk of body) {
    held.push(chunk);
    for (bytes += chunk.length; bytes > PART_BYTES; bytes -= PART_BYTES) {
      const joined = Buffer.concat(held);
      held = [joined.subarray(PART_BYTES)];
      yield joined.subarray(0, PART_BYTES);
    }
  }
  yield Buffer.concat(held);
}
