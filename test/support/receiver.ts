import { once } from 'node:events';
import { createServer, type RequestListener, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

export interface Delivery {
  headers: Record<string, string>;
  body: string;
}

type Answer = (response: ServerResponse, delivery: Delivery) => unknown;

/** An endpoint for webhooks on loopback. It answers 204 until `answer` is replaced. */
export async function startReceiver(
  answer: Answer = (response) => response.writeHead(204).end(),
  tls?: { cert: string; key: string },
) {
  const listener: RequestListener = (request, response) => {
    text(request).then(
      (body) => {
        const delivery = { headers: request.headers as Delivery['headers'], body };
        receiver.deliveries.push(delivery);
        receiver.answer(response, delivery);
      },
      () => undefined,
    );
  };
  const server = tls ? createSecureServer(tls, listener) : createServer(listener);
  server.on('connection', () => receiver.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const receiver = {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}/hook`,
    deliveries: [] as Delivery[],
    connections: 0,
    answer,
    /** Every body so far, as the `standardwebhooks` package reads it. It throws on a bad signature. */
    verified: (secret: string): any[] =>
      receiver.deliveries.map(({ body, headers }) => new Webhook(secret).verify(body, headers)),
    stop: () => void server.close().closeAllConnections(),
  };
  return receiver;
}
