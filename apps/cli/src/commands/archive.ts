import { EXIT, report, type JsonOption } from '../output.js';
import type { Program } from '../program.js';

const extent = (through: number): string => (through === 0 ? 'nothing' : `events 1 to ${through}`);

export function addArchive(program: Program): void {
  program
    .command('archive')
    .description('show how far the ledger is archived and pruned, and any error that has stopped that')
    .remote(async (client, options: JsonOption) => {
      const archive = await client.archive();
      report(options, archive, () => [
        `Archived: ${extent(archive.archivedThrough)}`,
        `Pruned:   ${extent(archive.prunedThrough)}`,
        ...(archive.error === null ? [] : [archive.error]),
      ]);
      if (archive.error !== null) process.exitCode = EXIT.refused;
    });
}
