import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { findPassedLimits } from './limits.js';
import type { Answer } from './load.js';

/** Compares what the clients were told with the ledger's events. It shares no code with the service. */
export function findViolations(answers: Pick<Answer, 'key' | 'path' | 'body'>[], events: any[]): string[] {
  const violations = findPassedLimits(events);
  const eventByKey = new Map<string, any>();

  events.forEach((event, index) => {
    const { position, data } = event;
    if (position !== index + 1) violations.push(`gap: event number ${index + 1} has position ${position}`);
    if (event.time < (events[index - 1]?.time ?? '')) violations.push(`time: it goes back at ${position}`);
    // A guest's requests have no key.
    if (!data.idempotency) return;
    if (eventByKey.has(data.idempotency.key)) violations.push(`twice: ${data.idempotency.key} is again at ${position}`);
    eventByKey.set(data.idempotency.key, event);
  });

  const bodyByKey = new Map<string, unknown>();
  for (const { key, path, body } of answers) {
    const event = eventByKey.get(key);
    const told = [body.position, body.granted, body.request];
    if (!event) violations.push(`lost: ${key} was answered, and is not in the ledger`);
    else if (
      path === '/v1/licenses' &&
      !isDeepStrictEqual(told, [event.position, event.data.granted, event.data.request])
    ) {
      violations.push(`changed: ${key} was answered otherwise than it is recorded`);
    }
    if (!isDeepStrictEqual(bodyByKey.get(key) ?? body, body)) violations.push(`repeat: ${key} got two answers`);
    bodyByKey.set(key, body);
  }
  // Every request is retried until it is answered.
  for (const key of eventByKey.keys()) if (!bodyByKey.has(key)) violations.push(`unasked: ${key} has no answer`);
  return violations;
}

const sha256 = (...parts: Buffer[]): Buffer => createHash('sha256').update(Buffer.concat(parts)).digest();
const parent = (left: Buffer, right: Buffer) => sha256(Buffer.of(1), left, right);

/** The checkpoints that are not of a beginning of these lines, by the tree of RFC 6962. */
export function findForks(notes: string[], lines: string[]): string[] {
  const heads = notes.map((note) => note.split('\n')).map(([, size, root]) => ({ size: Number(size), root }));
  const sizes = new Set(heads.map(({ size }) => size));
  const roots = new Map([[0, sha256().toString('base64')]]);
  const subtrees: Buffer[] = [];
  lines.forEach((line, index) => {
    let hash = sha256(Buffer.of(0), Buffer.from(line));
    for (let leaves = index + 1; leaves % 2 === 0; leaves /= 2) hash = parent(subtrees.pop()!, hash);
    subtrees.push(hash);
    if (sizes.has(index + 1))
      roots.set(index + 1, subtrees.reduceRight((right, left) => parent(left, right)).toString('base64'));
  });
  return heads
    .filter(({ size, root }) => roots.get(size) !== root)
    .map(({ size }) => `fork: the checkpoint for ${size} events`);
}
