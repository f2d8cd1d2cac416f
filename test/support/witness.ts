// A strict witness, written from c2sp.org/tlog-witness and c2sp.org/tlog-cosignature. It shares no code with the product.
import { createHash, createPublicKey, generateKeyPairSync, sign, verify } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

const HASH = '[A-Za-z0-9+/]{43}=';
const SIZE = '(0|[1-9]\\d*)';
const REQUEST = RegExp(
  `^old ${SIZE}\n((?:${HASH}\n){0,63})\n((.+)\n${SIZE}\n(${HASH})\n(?:.+\n)*)\n((?:— \\S+ [A-Za-z0-9+/]+=*\n)+)$`,
);

const sha256 = (...parts: (string | Buffer)[]) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();
const bytes = (base64: string) => Buffer.from(base64, 'base64');

interface Tree {
  size: number;
  root: Buffer;
}

/** RFC 9162, 2.1.4.2. */
function isConsistent(old: Tree, next: Tree, proof: Buffer[]) {
  if (old.size === 0 || old.size === next.size) return proof.length === 0;
  const [start, ...path] = (old.size & (old.size - 1)) === 0 ? [old.root, ...proof] : proof;
  if (!start) return false;
  let [first, second, oldRoot, nextRoot] = [old.size - 1, next.size - 1, start, start];
  const climb = () => ([first, second] = [first >> 1, second >> 1]);
  while (first & 1) climb();
  for (const hash of path) {
    if (second === 0) return false;
    if (first & 1 || first === second) {
      [oldRoot, nextRoot] = [sha256('\x01', hash, oldRoot), sha256('\x01', hash, nextRoot)];
      while (first !== 0 && !(first & 1)) climb();
    } else nextRoot = sha256('\x01', nextRoot, hash);
    climb();
  }
  return second === 0 && oldRoot.equals(old.root) && nextRoot.equals(next.root);
}

function isSignedBy(verifierKey: string, body: string, lines: string) {
  const [, name, id, key] = /^([^+]+)\+([^+]+)\+(.+)$/.exec(verifierKey)!;
  const jwk = { kty: 'OKP', crv: 'Ed25519', x: bytes(key!).subarray(1).toString('base64url') };
  return lines.split('\n').some((line) => {
    const [, signer, encoded = ''] = line.split(' ');
    if (signer !== name || bytes(encoded).subarray(0, 4).toString('hex') !== id) return false;
    return verify(null, Buffer.from(body), createPublicKey({ key: jwk, format: 'jwk' }), bytes(encoded).subarray(4));
  });
}

/** A witness's key, and its line for a checkpoint. */
export function newCosigner(name: string, pair = generateKeyPairSync('ed25519')) {
  const typed = Buffer.concat([Buffer.of(4), Buffer.from(pair.publicKey.export({ format: 'jwk' }).x!, 'base64url')]);
  const id = sha256(`${name}\n`, typed).subarray(0, 4);
  return {
    pair,
    key: `${name}+${id.toString('hex')}+${typed.toString('base64')}`,
    cosign(note: string) {
      const time = Buffer.alloc(8);
      time.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 1000)));
      const message = `cosignature/v1\ntime ${time.readBigUInt64BE()}\n${note.split(/(?<=\n)\n/)[0]}`;
      return `— ${name} ${Buffer.concat([id, time, sign(null, Buffer.from(message), pair.privateKey)]).toString('base64')}\n`;
    },
  };
}

export async function startWitness(name: string) {
  function judge(request: string): [status: number, body?: string] {
    const [, old, proof, body, origin, size, root, signatures] = REQUEST.exec(request) ?? [];
    if (!body) return [400];
    const keys = witness.logKeys.filter((key) => key.startsWith(`${origin}+`));
    if (keys.length === 0) return [404];
    if (!keys.some((key) => isSignedBy(key, body, signatures!))) return [403];
    const [last, next] = [witness.tree, { size: Number(size), root: bytes(root!) }];
    if (Number(old) > next.size) return [400];
    const differs = last.size > 0 && last.size === next.size && !last.root.equals(next.root);
    if (Number(old) !== last.size || differs) return [409, `${last.size}\n`];
    if (!isConsistent(last, next, proof!.split('\n').filter(Boolean).map(bytes))) return [422];
    witness.tree = next;
    return [200, witness.cosign(body)];
  }

  const server = createServer((request, response) => {
    const answer = (body: string) => {
      const [status, text = ''] = `${request.method} ${request.url}` === 'POST /w/add-checkpoint' ? judge(body) : [405];
      witness.statuses.push(status);
      if (status === 409) response.setHeader('content-type', 'text/x.tlog.size');
      witness.send(response, status, text);
    };
    text(request).then(answer, () => undefined);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const witness = {
    ...newCosigner(name),
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/w`,
    /** The ledgers' verifier keys that it trusts. */
    logKeys: [] as string[],
    tree: { size: 0, root: Buffer.alloc(0) } as Tree,
    statuses: [] as number[],
    /** A test replaces this to make it misbehave. */
    send: (response: ServerResponse, status: number, text: string): unknown => response.writeHead(status).end(text),
    stop: () => void server.close().closeAllConnections(),
  };
  return witness;
}

export type TestWitness = Awaited<ReturnType<typeof startWitness>>;

export const witnessSetting = (...witnesses: TestWitness[]) => witnesses.map(({ key, url }) => `${key} ${url}`).join();
