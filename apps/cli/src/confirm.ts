import { createInterface } from 'node:readline';
import { InputError } from '#accpl';

/** Asks before what cannot be undone. With no terminal, only `--yes` can answer. */
export async function confirm(question: string): Promise<boolean> {
  const { stdin, stderr } = process;
  if (!stdin.isTTY || !stderr.isTTY || stdin.readableEnded) {
    throw new InputError('not_confirmed', `${question} There is no terminal to ask at, so add --yes. Nothing changed.`);
  }
  stderr.write(`${question} [y/N] `);
  const lines = createInterface({ input: stdin });
  const answer = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return !answer.done && /^\s*y(?:es)?\s*$/i.test(answer.value);
}
