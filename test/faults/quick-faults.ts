import { expect } from 'vitest';
import type { Caught } from '../support/wire.js';
import { APPENDS, catchAWorker, TAKES_THE_LOCK, type Fault } from './faults.js';

const COMMIT_MESSAGE = 'Q\0\0\0\x0bCOMMIT\0';
const APPENDS_AND_COMMITS = new RegExp(`${APPENDS.source}[^]*${COMMIT_MESSAGE}`);
const END_THE_HOLDER =
  'SELECT pg_terminate_backend(pid) FROM pg_stat_activity JOIN ledger_head ON backend_xid = ledger_head.xmax';

/** Postgres gets the chunk, and its sender never hears the reply. */
function cutAfter({ chunk, client, server }: Caught) {
  client.destroy();
  server.write(chunk);
}

function cutBeforeCommit({ chunk, ...sockets }: Caught) {
  cutAfter({ ...sockets, chunk: chunk.subarray(0, chunk.lastIndexOf(COMMIT_MESSAGE)) });
}

/** Faults that wait for no time-out and no start, so that a long run can have many of each. */
export const QUICK_FAULTS: Record<string, Fault> = {
  "cut a connection as it takes the ledger's lock": ({ api }) => api.wire.catchNext(TAKES_THE_LOCK, cutAfter),

  'cut a connection between its append and its COMMIT': ({ api }) =>
    api.wire.catchNext(APPENDS_AND_COMMITS, cutBeforeCommit),

  'cut a connection just after COMMIT is sent': ({ api }) => api.wire.catchNext(APPENDS_AND_COMMITS, cutAfter),

  'cut a connection as it commits a forget, before or after': async ({ apis: [api] }) => {
    const forgets = new RegExp(`"type":"SubjectForgotten"[^]*${COMMIT_MESSAGE}`);
    await api!.wire.catchNext(forgets, cutAfter);
    await api!.wire.catchNext(forgets, cutBeforeCommit);
  },

  'end the session of a batch that is decided but not appended': ({ api, database }) =>
    api.wire.catchNext(APPENDS_AND_COMMITS, async ({ chunk, server }) => {
      expect(await database.sql(END_THE_HOLDER)).toHaveLength(1);
      server.write(chunk);
    }),

  "cut a worker's connection as it stores a checkpoint": async ({ workers }) =>
    void (await catchAWorker(workers, /INSERT INTO checkpoints/, cutAfter)),

  "cut a worker's connection as it extends the search index": async ({ workers }) =>
    void (await catchAWorker(workers, /UPDATE projection\.cursors/, cutAfter)),

  'drop every connection of an API and a worker': ({ api, worker }) => {
    for (const { wire } of [api, worker]) wire.dropAll();
  },
};
