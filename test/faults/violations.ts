import { isDeepStrictEqual } from 'node:util';
import { LIMIT, type Answer } from './load.js';

/** Compares what the clients were told with the ledger's events. It shares no code with the service. */
export function findViolations(answers: Pick<Answer, 'key' | 'path' | 'body'>[], events: any[]): string[] {
  const violations: string[] = [];
  const eventByKey = new Map<string, any>();
  const uses = new Map<string, number>();

  events.forEach((event, index) => {
    const { position, type, data } = event;
    if (position !== index + 1) violations.push(`gap: event number ${index + 1} has position ${position}`);
    if (event.time < (events[index - 1]?.time ?? '')) violations.push(`time: it goes back at ${position}`);
    if (eventByKey.has(data.idempotency.key)) violations.push(`twice: ${data.idempotency.key} is again at ${position}`);
    eventByKey.set(data.idempotency.key, event);

    if (type !== 'LicenseGranted' && type !== 'LicenseRefunded') return;
    const [agreement, change] =
      type === 'LicenseGranted' ? [data.charged.agreement, data.request.quantity] : [data.agreement, -data.quantity];
    const used = (uses.get(agreement) ?? 0) + change;
    uses.set(agreement, used);
    if (used > LIMIT) violations.push(`limit: ${used} uses of ${agreement} at ${position}`);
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
