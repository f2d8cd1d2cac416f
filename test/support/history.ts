import { expect } from 'vitest';
import { eventually } from './eventually.js';
import type { HttpClient } from './http.js';
import type { Service } from './service.js';

export type JobKind = 'audits' | 'rebuilds' | 'simulations';

export async function startJob(http: HttpClient, kind: JobKind, body?: unknown) {
  const started = await http.post(`/v1/${kind}`, body);
  expect(started.status, JSON.stringify(started.body)).toBe(202);
  return `/v1/${kind}/${started.body.id}`;
}

export function finishedJob(http: HttpClient, path: string) {
  return eventually(async () => {
    const { body: job } = await http.get(path);
    return ['completed', 'failed'].includes(job.status) && job;
  }, 50_000);
}

export const runJob = async (http: HttpClient, kind: JobKind, body?: unknown) =>
  finishedJob(http, await startJob(http, kind, body));

/** Waits until the checkpoint and the search index have reached the ledger's end, and gives that position. */
export async function followersCaughtUp(service: Service) {
  const [{ position }] = await service.sql('SELECT position::int FROM ledger_head');
  await eventually(async () => {
    const [reached] = await service.sql(
      'SELECT least(position, (SELECT coalesce(max(size), 0) FROM checkpoints))::int AS position FROM projection.cursors',
    );
    return reached.position >= position;
  });
  return position as number;
}

/** As only a superuser can: with the append-only triggers off. */
export const tamper = (service: Service, statements: string) =>
  service.sql(`SET session_replication_role = replica; ${statements}`);

export async function succeed(response: Promise<{ status: number; body: any }>) {
  const { status, body } = await response;
  expect(status, JSON.stringify(body)).toBeLessThan(300);
  return body;
}

/** A short history that puts a row in every projection. Gives its decisions, in order. */
export async function recordVariedHistory(http: HttpClient) {
  const decisions: any[] = [];
  const ask = async (subject: string, action: string, asset: string, more = {}) => {
    const { body } = await http.post(
      '/v1/licenses',
      { subject, action, asset, ...more },
      { 'idempotency-key': `ask-${decisions.length}` },
    );
    decisions.push(body);
    return body;
  };
  const refund = ({ license }: any) => succeed(http.post(`/v1/licenses/${license.id}/refund`));
  for (const text of [
    'agreement report for {Alice, Bob} about report with true -> count[3] =>_p print.',
    'agreement film for Alice about film with paid[4.99 EUR] -> within[PT48H] =>_p play.',
    'agreement photo for Post about photo with oneOf[territory, {CA}] |-> attributed[Acme] =>_p publish.',
  ]) {
    await succeed(http.post('/v1/agreements', text));
  }

  const first = await ask('Alice', 'print', 'report', { quantity: 2 });
  await ask('Bob', 'print', 'report');
  await ask('Bob', 'print', 'report');
  await refund(first);
  await ask('Bob', 'print', 'report');
  await succeed(
    http.put('/v1/agreements/report', 'agreement for {Alice, Carol} about report with true -> count[9] =>_p print.'),
  );
  await ask('Bob', 'print', 'report');
  await ask('Carol', 'print', 'report');

  await ask('Alice', 'play', 'film');
  const payment = await succeed(
    http.post('/v1/agreements/film/payments', { subject: 'Alice', amount: '4.99', currency: 'EUR' }),
  );
  await refund(await ask('Alice', 'play', 'film'));
  await ask('Alice', 'play', 'film');
  await ask('Alice', 'play', 'film');
  await succeed(http.post(`/v1/agreements/film/payments/${payment.id}/reverse`));
  await ask('Alice', 'play', 'film');

  const inCanada = { context: { territory: 'CA' } };
  await ask('Post', 'publish', 'photo', inCanada);
  await succeed(http.post('/v1/agreements/photo/attributions', { subject: 'Post', to: 'Acme' }));
  await ask('Post', 'publish', 'photo', inCanada);
  await ask('Star', 'publish', 'photo', inCanada);
  await succeed(http.post('/v1/agreements/photo/revoke'));
  await ask('Star', 'publish', 'photo', inCanada);

  const plan = (seats: number) =>
    `agreement plan for group[fans] about collection[clips]
       with quota[9 per subject] -> and[lease[P1D max P9D], atOnce[${seats} per subject]] =>_p play.`;
  await succeed(http.post('/v1/agreements', plan(1)));
  await succeed(http.post('/v1/groups/fans/members', { add: [{ member: 'Erin' }, { member: 'Finn' }] }));
  // Enough of them that the title's memberships are sharded.
  for (const collection of ['new', 'short', 'free', 'funny', 'clips']) {
    await succeed(http.put(`/v1/collections/${collection}/members/clip`, { until: '2999-12-31' }));
  }
  const { license } = await ask('Erin', 'play', 'clip');
  await ask('Erin', 'play', 'clip');
  await succeed(http.post(`/v1/licenses/${license.id}/renew`));
  await ask('Erin', 'play', 'clip', { replaces: license.id });
  await succeed(http.put('/v1/agreements/plan', plan(2)));
  await succeed(http.delete('/v1/groups/fans/members/Erin'));
  await succeed(http.post('/v1/agreements/plan/carried-uses', { items: [{ subject: 'Finn', policy: 'p', count: 2 }] }));
  return decisions;
}
