import { once } from 'node:events';
import { createServer, request, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { NoSuchKey, S3 } from '@aws-sdk/client-s3';
import { startMinio } from '../../support/minio.js';
import type { OnEnd } from '../deployment.js';
import type { Change, Store } from './store.js';

const FULL =
  '<Error><Code>XMinioStorageFull</Code><Message>Storage backend has reached its minimum free drive threshold.</Message></Error>';

/** May hold a request up, answer it itself, or give a change to make to MinIO's answer. */
type Meddler = (asked: IncomingMessage, answer: ServerResponse) => unknown;

/** MinIO, behind a proxy on loopback that makes the faults. */
export async function openBucket(onEnd: OnEnd): Promise<Store> {
  const minio = await startMinio();
  onEnd(minio.stop);
  const meddlers = new Set<Meddler>();
  const meddle = (meddler: Meddler) => (meddlers.add(meddler), () => meddlers.delete(meddler));
  const isFor = ({ url = '' }: IncomingMessage, name: string) => url.includes(`/${name}`);

  async function relay(asked: IncomingMessage, answer: ServerResponse) {
    const body = await buffer(asked);
    let change: Change | undefined;
    for (const meddler of meddlers) {
      const outcome = await meddler(asked, answer);
      if (typeof outcome === 'function') change = outcome as Change;
    }
    if (answer.writableEnded || (answer.destroyed && body.length === 0)) return;
    const { method, url: path, headers } = asked;
    const sent = request({ host: '127.0.0.1', port: minio.port, method, path, headers });
    // Of a writer that has died, MinIO gets half.
    if (answer.destroyed) sent.write(body.subarray(0, body.length >> 1), () => sent.destroy());
    else sent.end(body);
    const [reply] = (await once(sent, 'response')) as [IncomingMessage];
    const whole = await buffer(reply);
    const bytes = change && reply.statusCode === 200 ? change(whole) : whole;
    delete reply.headers['transfer-encoding'];
    answer.writeHead(reply.statusCode!, { ...reply.headers, 'content-length': bytes.length }).end(bytes);
  }

  const proxy = createServer((asked, answer) => void relay(asked, answer).catch(() => answer.destroy()));
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onEnd(() => proxy.close().closeAllConnections());

  const { AWS_ENDPOINT_URL: endpoint, AWS_REGION: region, AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY } = minio.env;
  const credentials = { accessKeyId: AWS_ACCESS_KEY_ID, secretAccessKey: AWS_SECRET_ACCESS_KEY };
  const s3 = new S3({ endpoint, region, credentials, forcePathStyle: true, defaultsMode: 'standard' });
  const objectOf = (name: string) => ({ Bucket: new URL(store.url()).host, Key: `${store.prefix}/${name}` });

  const store: Store = {
    prefix: 'first',
    env: { ...minio.env, AWS_ENDPOINT_URL: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}` },
    url: () => minio.urlOf(store.prefix),
    write: async (name, Body) => void (await s3.putObject({ ...objectOf(name), Body })),

    async read(name) {
      try {
        return Buffer.from(await (await s3.getObject(objectOf(name))).Body!.transformToByteArray());
      } catch (error) {
        if (!(error instanceof NoSuchKey)) throw error;
      }
    },

    catchWrite: (name, spring) =>
      new Promise((resolve, reject) => {
        const disarm = meddle(({ method, url = '' }) => {
          if (method === 'PUT' && name.test(url) && disarm()) return spring().then(resolve, reject);
        });
      }),

    stop: () => meddle((_, answer) => void answer.destroy()),

    stall(name) {
      let release: () => void;
      const released = new Promise<void>((resolve) => (release = resolve));
      const mend = meddle((asked) => isFor(asked, name) && released);
      return () => (mend(), release());
    },

    fill: () => meddle(({ method }, answer) => method === 'PUT' && answer.writeHead(507).end(FULL)),
    spoil: (name, change) => meddle((asked) => asked.method === 'GET' && isFor(asked, name) && change),
  };
  return store;
}
