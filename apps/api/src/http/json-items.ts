import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

/** An item of a list, written out as soon as it is known. A large one leaves the heap. */
export type JsonItem = string | Buffer;

const LARGE_CHARACTERS = 8 * 1024;

export function jsonItem(value: object): JsonItem {
  const json = JSON.stringify(value);
  return json.length < LARGE_CHARACTERS ? json : Buffer.from(json);
}

/** Sends `{"items":[…]}`. */
export function sendItems(reply: FastifyReply, items: readonly JsonItem[]): void {
  reply.type('application/json; charset=utf-8');
  if (items.every((item) => typeof item === 'string')) return void reply.send(`{"items":[${items.join(',')}]}`);
  const parts = items.flatMap((item, index) => (index === 0 ? [item] : [',', item]));
  reply.send(Readable.from(['{"items":[', ...parts, ']}'], { objectMode: false }));
}
