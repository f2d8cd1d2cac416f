import type { Socket } from 'node:net';
import pg from 'pg';
import { endAbandonedWork, isAtWork } from './backend-watch.js';
import { openingEachTransaction, type Send } from './pooled-queries.js';
import { openSession, type Session } from './session.js';
import { connectionFailure, DatabaseUnavailable } from './unavailable.js';

const WATCH_INTERVAL_MS = 2500;
/** One look may fall in the moment in which the answer is on its way. */
const IDLE_LOOKS_TO_CUT_OFF = 2;
const GOODBYE_MS = 1000;

export interface ConnectionConfig extends pg.ClientConfig {
  /** Where unqualified names are looked up, by default the schema of the ledger's tables. */
  schema?: string;
}

type Callback<Result> = (error: Error | null, result?: Result) => void;

/** Gives up on a connection: its queries fail as unavailable, and its pool drops it. */
export function cutOff(client: pg.ClientBase, message = 'The database did not answer in time.'): void {
  (client as pg.Client).connection.stream.destroy(new DatabaseUnavailable(message));
}

/** What every pool is made of: a connection to a primary, with known settings, that ends itself if it goes silent. */
export class Connection extends pg.Client {
  private readonly config: ConnectionConfig;
  private readonly configError: unknown;
  private send: Send = (query) => super.query(query);
  private isBusy = false;

  constructor(config: ConnectionConfig = {}) {
    // pg reads the URL's certificate files here, where a pool could not catch the error.
    const configError = errorOf(() => new pg.Client(config));
    // In a pipeline, pg drops a connection whose query timed out, however the connection is handed back.
    super(configError ? {} : { ...config, pipeline: true });
    this.config = config;
    this.configError = configError;
    this.on('drain', () => (this.isBusy = false));
    // A lost connection fails its own queries. Without a listener it would end the process too.
    this.on('error', () => undefined);
  }

  override connect(): Promise<pg.Client>;
  override connect(callback: unknown): void;
  override connect(callback?: unknown): Promise<pg.Client> | undefined {
    return orCallBack(this.open(), callback);
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- It stands in for each of pg's overloads.
  override query(query: unknown, values?: unknown, callback?: unknown): any {
    this.isBusy = true;
    const config = (typeof query === 'string' ? { text: query } : query) as pg.QueryConfig;
    const result = this.send(Array.isArray(values) ? { ...config, values } : config);
    return orCallBack(result, typeof values === 'function' ? values : callback);
  }

  override end(): Promise<void>;
  override end(callback: unknown): void;
  override end(callback?: unknown): Promise<void> | undefined {
    // A silent server would never close its side.
    setTimeout(() => this.connection.stream.destroy(), GOODBYE_MS).unref();
    return orCallBack(super.end(), callback);
  }

  private async open(): Promise<this> {
    if (this.configError) throw connectionFailure(this.configError);
    try {
      await super.connect();
      const session = await openSession(this, this.config.schema);
      if (session.opening) this.send = openingEachTransaction(session.opening, this.send);
      this.watch(session);
      return this;
    } catch (error) {
      void this.end();
      throw connectionFailure(error);
    }
  }

  private watch(session: Session): void {
    const socket = this.connection.stream as Socket;
    let heard: number | undefined;
    let idleLooks = 0;
    const isSilent = (): boolean => this.isBusy && heard === socket.bytesRead;
    const look = async (): Promise<void> => {
      idleLooks = isSilent() && !(await isAtWork(this.config, session)) && isSilent() ? idleLooks + 1 : 0;
      if (idleLooks === IDLE_LOOKS_TO_CUT_OFF) cutOff(this);
      heard = this.isBusy ? socket.bytesRead : undefined;
      if (!socket.destroyed) timer.refresh();
    };
    const timer = setTimeout(() => void look(), WATCH_INTERVAL_MS).unref();
    this.once('end', () => {
      clearTimeout(timer);
      if (this.isBusy) void endAbandonedWork(this.config, session);
    });
  }
}

function errorOf(attempt: () => unknown): unknown {
  try {
    attempt();
    return undefined;
  } catch (error) {
    return error;
  }
}

/** A pool calls its connections with callbacks. */
function orCallBack<Result>(promise: Promise<Result>, callback: unknown): Promise<Result> | undefined {
  if (typeof callback !== 'function') return promise;
  promise.then((result) => (callback as Callback<Result>)(null, result), callback as Callback<Result>);
  return undefined;
}
