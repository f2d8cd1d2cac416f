export { parseEndpointUrl, requireRoutable } from './endpoint-url.js';
export * from './endpoints.js';
export { WEBHOOK_TYPES } from './message.js';
export { WebhookSender } from './sender.js';
