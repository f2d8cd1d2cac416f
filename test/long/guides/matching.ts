import { expect } from 'vitest';

const squeezed = (text: string) => text.trim().replace(/\s+/g, ' ');
const escaped = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
const patternOf = (parts: string[]) => RegExp(`^${parts.map(escaped).join('.*')}$`, 's');

export function expectText(printed: string, shown: string): void {
  if (!patternOf(shown.split('…').map(squeezed)).test(squeezed(printed))) {
    throw new Error(`the page shows:\n${shown.trim()}\nbut it printed:\n${printed.trim()}`);
  }
}

/** Fields may be left out, and `…` in a string stands for any text. */
export function expectJson(answer: unknown, shown: string): void {
  const expected = JSON.parse(shown, (_name, value) =>
    typeof value === 'string' && value.includes('…') ? expect.stringMatching(patternOf(value.split('…'))) : value,
  );
  expect({ answer }, `the answer was ${JSON.stringify(answer)}`).toMatchObject({ answer: expected });
}

/** Completes each word like `lic_2_…` from what was printed last, as a reader copies it. */
export function completed(command: string, printed: string): string {
  return command.replace(/([\w~.-]+)…/g, (word, start: string) => {
    const found = printed.match(RegExp(`(?<![\\w~.-])${escaped(start)}(?:\\.?[\\w-])+`, 'g'))?.at(-1);
    if (!found) throw new Error(`nothing like ${word} has been printed`);
    return found;
  });
}
