import type { Schemas } from '#client';
import { EXIT, plural, report, table, type JsonOption } from '../output.js';
import type { Program } from '../program.js';

export function addWitnesses(program: Program): void {
  program
    .command('witnesses')
    .description('show how far each witness has cosigned the ledger, and its last error')
    .remote(async (client, options: JsonOption) => {
      const found = await client.witnesses();
      report(options, found, () => linesOf(found));
      if (found.witnesses.some(({ lastError }) => lastError !== null)) process.exitCode = EXIT.refused;
    });
}

function linesOf({ witnesses, quorum, witnessedThrough }: Schemas['LedgerWitnesses']): string[] {
  if (witnesses.length === 0) return ['The service has no witnesses.'];
  const rows = witnesses.map(({ name, size, lag, lastError }) => [
    name,
    String(size),
    String(lag),
    lastError?.detail ?? '',
  ]);
  return [
    ...table([['WITNESS', 'COSIGNED', 'LAG', 'LAST ERROR'], ...rows]),
    `A quorum of ${quorum} has cosigned ${plural(witnessedThrough, 'event')}.`,
  ];
}
