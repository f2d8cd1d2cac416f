import { report, type JsonOption } from '../output.js';
import type { Program } from '../program.js';

export function addVerifierKey(program: Program): void {
  program
    .command('verifier-key')
    .description("print the ledger's verifier keys, newest first, for auditors, witnesses and rights holders")
    .remote(async (client, options: JsonOption) => {
      const keys = (await client.call('get', '/v1/ledger/key')).trim().split('\n');
      report(options, { keys }, () => keys);
    });
}
