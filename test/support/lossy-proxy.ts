import { once } from 'node:events';
import { createServer, request, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';

/** `lose` lets the service act and then drops its answer; `hang` never answers; a status stands in for the service. */
export type Fault = 'lose' | 'hang' | number | undefined;

/** A proxy on loopback that does to each request whatever `faultFor` says. */
export async function startLossyProxy(target: string, faultFor: (request: IncomingMessage, index: number) => Fault) {
  const seen: IncomingMessage[] = [];
  const server = createServer((incoming, response) => {
    const fault = faultFor(incoming, seen.push(incoming) - 1);
    if (fault === 'hang') return;
    if (typeof fault === 'number') {
      response.writeHead(fault, { 'content-type': 'text/html', location: incoming.url }).end('<p>Not the service</p>');
      return;
    }
    const forwarded = request(
      target + incoming.url,
      { method: incoming.method, headers: incoming.headers },
      (answer) => {
        if (fault === 'lose') answer.resume().on('end', () => response.destroy());
        else answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
      },
    );
    incoming.pipe(forwarded.on('error', () => response.destroy()));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    seen,
    stop: () => void server.close().closeAllConnections(),
  };
}
