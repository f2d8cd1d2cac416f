import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** A chunk on its way to Postgres, which the one who caught it passes on, or does not. */
export interface Caught {
  chunk: Buffer;
  client: Socket;
  server: Socket;
}

/** Sits between one process and its database, so that a fault can strike at an exact point of a transaction. */
export class Wire {
  /** Hears every chunk on its way to Postgres. */
  onChunk?: (chunk: Buffer) => void;
  private readonly sockets = new Set<Socket>();
  private readonly listener = createServer({ noDelay: true }, (client) => this.relay(client));
  private trap?: { pattern: RegExp; spring: (caught: Caught) => void };

  private constructor(private target: URL) {}

  static async open(databaseUrl: string) {
    const wire = new Wire(new URL(databaseUrl));
    await once(wire.listener.listen(0, '127.0.0.1'), 'listening');
    return wire;
  }

  get url() {
    return Object.assign(new URL(this.target), {
      hostname: '127.0.0.1',
      port: (this.listener.address() as AddressInfo).port,
    }).href;
  }

  /** Holds back the next chunk that matches, and hands it to `spring`. */
  catchNext<T>(pattern: RegExp, spring: (caught: Caught) => T): Promise<Awaited<T>> {
    return new Promise((resolve) => {
      this.trap = { pattern, spring: (caught) => resolve(spring(caught) as Awaited<T>) };
    });
  }

  disarm() {
    this.trap = undefined;
  }

  /** Drops every connection, and sends new ones to another address of the same database. */
  redirect(databaseUrl: string) {
    this.target = new URL(databaseUrl);
    this.dropAll();
  }

  dropAll() {
    for (const socket of this.sockets) socket.destroy();
  }

  /** Open connections carry nothing more either way, and neither side hears of it. New ones work. */
  silence() {
    for (const socket of this.sockets) {
      socket.unpipe().removeAllListeners('data').removeAllListeners('close').pause();
    }
  }

  close() {
    this.listener.close();
    this.dropAll();
  }

  private relay(client: Socket) {
    const server = connect({ host: this.target.hostname, port: Number(this.target.port), noDelay: true });
    for (const socket of [client, server]) {
      this.sockets.add(socket);
      socket.on('error', () => undefined).on('close', () => this.sockets.delete(socket));
    }
    // What was sent before a process died still arrives, as on a real network.
    client.on('close', () => server.unpipe().resume().end());
    server.on('close', () => client.end());
    server.pipe(client);
    client.on('data', (chunk) => {
      const { trap } = this;
      this.onChunk?.(chunk);
      if (!trap?.pattern.test(chunk.toString('latin1'))) return void server.write(chunk);
      this.disarm();
      trap.spring({ chunk, client, server });
    });
  }
}
