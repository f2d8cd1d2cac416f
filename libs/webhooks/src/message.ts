import { createHmac, hash } from 'node:crypto';
import { EVENT_TYPES, type EventType } from '#licensing';

/** `LimitReached` is a grant that used the last of a count or a quota. */
export const WEBHOOK_TYPES = [...EVENT_TYPES, 'LimitReached'] as const;
export type WebhookType = (typeof WEBHOOK_TYPES)[number];

export interface WantedEvent {
  readonly position: number;
  readonly type: EventType;
  readonly time: string;
  readonly exhausted: boolean;
  readonly leafHash: Buffer;
  /** Null where it is too large to send. */
  readonly line: string | null;
}

export interface Message {
  readonly id: string;
  readonly body: string;
}

/** One event is two messages for an endpoint that wants both a grant and its `LimitReached`. */
export function messagesOf(
  endpoint: { id: string; types: readonly WebhookType[] },
  event: WantedEvent,
  names?: Record<string, string>,
): Message[] {
  const types: WebhookType[] = event.exhausted ? [event.type, 'LimitReached'] : [event.type];
  // The line goes in as it is stored, so that a receiver can hash it.
  const data = event.line ?? JSON.stringify({ position: event.position });
  return types
    .filter((type) => endpoint.types.includes(type))
    .map((type) => ({
      id: `msg_${hash('sha256', `${endpoint.id} ${type} ${event.leafHash.toString('hex')}`).slice(0, 32)}`,
      body: `{"type":"${type}","timestamp":"${event.time}","data":${data}${names ? `,"names":${JSON.stringify(names)}` : ''}}`,
    }));
}

/** The headers of Standard Webhooks. The key is the secret's decoded bytes. */
export function signedHeaders({ id, body }: Message, key: Buffer, nowMs: number): Record<string, string> {
  const timestamp = String(Math.floor(nowMs / 1000));
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
}
