import { randomUUID } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CONNECTIONS } from '../load.js';
import { allOf } from '../release/builds.js';
import { mapAtOnce, RENEWALS_IN_A_VIEWING, streamAt } from '../release/ledgers.js';
import { figure } from '../report.js';
import { archiveStatus, retainedEvents, scaledSegment, startLedger } from './ledger.js';

const STEPS_A_SECOND = 6;
/** Autovacuum comes when a fifth of a table is dead, but at most once a minute, which is many of these retentions. */
const VACUUMS_IN_A_RETENTION = 5;

const total = (values) => [...values].reduce((sum, value) => sum + value, 0);

/** A fixed number of viewers watch one title after another, at a steady pace, for ten retentions. */
export async function growth(bench) {
  const { report } = bench;
  const [viewers, retainSeconds] = [bench.scaled(250), Math.max(2, bench.scaled(8))];
  const product = await startLedger(bench, 'growth', {
    members: viewers,
    segment: scaledSegment(bench, 1024),
    retainSeconds,
  });
  const [emptyBytes, startMs] = [await product.databaseBytes(), performance.now()];
  const until = (seconds) => sleep(Math.max(0, startMs + 1000 * seconds - performance.now()));
  const marks = [];
  let isOver = false;

  async function view() {
    const audience = Array.from({ length: viewers }, (_, viewer) => viewings(product, viewer, viewers));
    for (let step = 1; !isOver; step++) {
      await mapAtOnce(audience, CONNECTIONS, (viewer) => viewer.next());
      await until(step / STEPS_A_SECOND);
    }
  }
  async function vacuum() {
    for (let turn = 1; turn <= 10 * VACUUMS_IN_A_RETENTION && !isOver; turn++) {
      await until((turn * retainSeconds) / VACUUMS_IN_A_RETENTION);
      await product.pool.query('VACUUM ANALYZE');
      if (turn % VACUUMS_IN_A_RETENTION !== 0) continue;
      marks.push({
        tables: await product.tableBytes(),
        size: await product.size(),
        retained: await retainedEvents(product),
      });
    }
  }
  await allOf([view, vacuum].map((work) => work().finally(() => (isOver = true))));

  const [first, last] = [marks[1], marks[9]];
  const events = last.size - first.size;
  const grown = [...last.tables].map(([table, bytes]) => [table, (bytes - (first.tables.get(table) ?? 0)) / events]);
  const retained = total(marks.slice(1).map((mark) => mark.retained)) / 9;
  const segments = readdirSync(join(product.archive, 'events')).map(
    (name) => statSync(join(product.archive, 'events', name)).size,
  );
  const measures = [
    ['growth of Postgres from 2 to 10 retentions, for each event', total(grown.map(([, each]) => each)), 20],
    ['the archive, for each event', total(segments) / (segments.length * scaledSegment(bench, 1024)), 150],
    ['Postgres, for each retained event', (total(last.tables.values()) - emptyBytes) / retained],
  ];
  for (const [name, bytes, atMost] of measures) {
    report.add(name, 'bytes', bytes);
    if (atMost) report.bound(name, name, atMost);
  }
  const largest = grown.filter(([, each]) => Math.abs(each) >= 1).map(([table, each]) => `${table} ${figure(each)}`);
  const [, archived, kept] = measures.map(([, bytes]) => (bytes * (RENEWALS_IN_A_VIEWING + 2)) / 1000);
  const { prunedThrough } = await archiveStatus(product);
  report.notes.push(
    `${viewers} viewers made ${figure(last.size)} events in ten retentions of ${retainSeconds} s, each with an idempotency key. ${figure(prunedThrough)} were pruned, and about ${figure(retained)} retained.`,
    `A million viewings a day take ${figure(kept)} GB of Postgres for each day retained, and ${figure(archived)} GB of archive a day, or ${figure(365 * archived)} GB a year.`,
    `Megabytes after each retention: ${marks.map(({ tables }) => figure(total(tables.values()) / 1e6)).join(', ')}.`,
    `Bytes of growth for each event: ${largest.join(', ') || 'no table has one'}.`,
  );
}

/** One request a step. First viewings differ in length, so that they do not all end together. */
async function* viewings(product, viewer, viewers) {
  const call = (path, body) =>
    product.json('POST', `/v1/licenses${path}`, body, product.key, { 'idempotency-key': randomUUID() });
  for (let viewing = 0; ; viewing++) {
    const { license } = await call('', streamAt(viewer + viewing * viewers, viewers));
    yield;
    for (let renewal = viewing === 0 ? viewer % RENEWALS_IN_A_VIEWING : 0; renewal < RENEWALS_IN_A_VIEWING; renewal++) {
      yield await call(`/${license.id}/renew`);
    }
    yield await call(`/${license.id}/release`);
  }
}
