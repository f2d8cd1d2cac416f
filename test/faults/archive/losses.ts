import { gunzipSync } from 'node:zlib';
import { findForks } from '../violations.js';
import type { Rig } from './rig.js';
import { SEGMENT, segmentAfter } from './store.js';
import { QUOTA } from './traffic.js';

/** The ledger, from the archive and the database together, and what is wrong with it. It shares no code with the service. */
export async function inspect({ server, store, signed, traffic, nodes }: Rig, { isRestored = false } = {}) {
  // In this order, since each only grows meanwhile, but for the database, which loses only what the archive has.
  const [notes, answers] = [[...signed], [...traffic.answers]];
  const [{ archived, retained }] = await server.sql(
    'SELECT archived_through::int AS archived, ARRAY(SELECT line FROM events ORDER BY position) AS retained FROM archive',
  );
  const head = String((await store.read('head.txt')) ?? 'old 0');
  const through = isRestored ? archived : Number(/^old (\d+)/.exec(head)![1]);
  const losses = through < archived ? [`head: it ends at ${through}, before ${archived}`] : [];

  const lines: string[] = [];
  for (let before = 0; before < through; before += SEGMENT) {
    const segment = await store.read(segmentAfter(before));
    if (!segment) return { lines, losses: [`lost: ${segmentAfter(before)}`] };
    lines.push(...gunzipSync(segment).toString().trimEnd().split('\n'));
  }
  for (const line of retained as string[]) {
    const { position } = JSON.parse(line);
    if (position > lines.length + 1) return { lines, losses: [`lost: events ${lines.length + 1} to ${position - 1}`] };
    if ((lines[position - 1] ??= line) !== line) losses.push(`changed: the archive has another event ${position}`);
  }

  const events = lines.map((line) => JSON.parse(line));
  for (const { position, granted, number } of answers) {
    const { data } = events[position - 1] ?? {};
    if (data?.granted !== granted || data.request.context.number !== number)
      losses.push(`lost: the answer at ${position}`);
  }
  const crashes = nodes.flatMap(({ crashes }) => crashes);
  return {
    lines,
    losses: [...losses, ...findForks(notes, lines), ...wrongEvents(events), ...traffic.badResponses, ...crashes],
  };
}

function wrongEvents(events: any[]): string[] {
  const prints = new Map<string, number>();
  let pruned = 0;
  return events.flatMap(({ type, position, data }) => {
    if (type === 'LedgerPruned') {
      const isNew = data.through > pruned;
      pruned = data.through;
      return isNew ? [] : [`twice: event ${position} announces ${pruned}`];
    }
    if (data.request?.action !== 'print') return [];
    const used = prints.get(data.request.subject) ?? 0;
    prints.set(data.request.subject, used + Number(data.granted));
    return data.granted === used < QUOTA ? [] : [`quota: event ${position} is ${type} after ${used} prints`];
  });
}
