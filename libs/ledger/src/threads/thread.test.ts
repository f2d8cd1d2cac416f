import { expect, it, onTestFinished } from 'vitest';
import { Thread } from './thread.js';

const MODULE = `
  import { threadId } from 'node:worker_threads';
  import { serve } from '${new URL('../../../../dist/libs/ledger/src/threads/index.js', import.meta.url).href}';
  serve(async (task, note) => {
    note(task);
    if (task === 'throw') throw new Error('no such task');
    if (task === 'exit') process.exit(3);
    if (task === 'hang') await new Promise(() => {});
    return threadId;
  });`;

it('fails one call for its own error, and all of them where the thread ends, and then starts again', async () => {
  const notes: string[] = [];
  const thread = new Thread<string, number, string>(new URL(`data:text/javascript,${encodeURIComponent(MODULE)}`), {
    idleMs: 60_000,
    onNote: (note) => notes.push(note),
  });
  onTestFinished(() => thread.stop());
  const first = await thread.run('answer');
  await expect(thread.run('throw')).rejects.toThrow('no such task');
  expect(await thread.run('answer')).toBe(first);
  expect(notes).toEqual(['answer', 'throw', 'answer']);

  await Promise.all(['hang', 'exit'].map((task) => expect(thread.run(task)).rejects.toThrow('exited with 3')));
  expect(await thread.run('answer')).not.toBe(first);
  await Promise.all([expect(thread.run('hang')).rejects.toThrow('too slow'), thread.stop(new Error('too slow'))]);
});
