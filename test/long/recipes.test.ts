import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { removeFolder, startService, temporaryFolder, type Service } from '../support/index.js';

const cwd = temporaryFolder();
let service: Service;
beforeAll(async () => {
  cpSync('examples', join(cwd, 'examples'), { recursive: true });
  service = await startService({ workers: true });
});
afterAll(async () => {
  await service.stop();
  removeFolder(cwd);
});

const recipes = readFileSync('docs/recipes.md', 'utf8')
  .split(/^## /m)
  .flatMap((section) => {
    const transcript = /```console\n(.*?)```/s.exec(section)?.[1];
    return transcript ? [[section.split('\n', 1)[0], transcript]] : [];
  });

function patternOf(shown: string) {
  const parts = shown.split('…').map((part) => part.trim().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`, 's');
}

it.each(recipes)('%s prints what its page shows', async (_name, transcript) => {
  for (const step of transcript.split(/^\$ /m).slice(1)) {
    const [command, ...lines] = step.trim().split('\n');
    const [program, ...args] = command.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ''));
    const shown = lines.join('\n') || '…';
    const { status, stdout, stderr } =
      program === 'cat'
        ? { status: 0, stdout: readFileSync(join(cwd, args[0]), 'utf8'), stderr: '' }
        : await service.cli(args, { cwd });
    expect(status, `${command}\n${stderr}`).toBe(shown.startsWith('Refused') ? 1 : 0);
    expect(stdout.trim(), command).toMatch(patternOf(shown));
  }
});
