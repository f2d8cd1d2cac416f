import type { Command } from 'commander';
import { parseTimeMs, show } from '#accpl';
import { decisionLines } from '../decision-lines.js';
import { readAgreementFile, readInput } from '../input.js';
import { EXIT, printNote, report } from '../output.js';
import { requestFromArguments, type RequestOptions, withRequestArguments } from '../request-arguments.js';

interface EvalOptions extends RequestOptions {
  facts?: string;
  time?: string;
}

export function addEval(program: Command): void {
  const command = program
    .command('eval')
    .description('decide a request over all the agreements in a file')
    .argument('<file>', 'agreements as text or JSON, or - for standard input');
  withRequestArguments(command)
    .option('--facts <file>', 'a JSON list of counts, clocks, payments and attributions')
    .option('--time <time>', 'the time of the request, with a zone (default: now)')
    .action(async (file: string, subject: string, action: string, asset: string, options: EvalOptions) => {
      const [{ decide }, { FileState, parseFacts }] = await Promise.all([
        import('#licensing'),
        import('../file-state.js'),
      ]);
      const request = requestFromArguments(subject, action, asset, options);
      const nowMs = options.time === undefined ? Date.now() : parseTimeMs(options.time, '--time');
      const agreements = await readAgreementFile(file);
      const state = new FileState(
        agreements,
        options.facts === undefined ? [] : await readInput(options.facts, parseFacts),
      );
      if (request.agreement !== undefined) state.mustHold(request.agreement, '--agreement');
      for (const id of state.unknownPolicies())
        printNote(`warning: no agreement has the policy ${show(id)}, so its facts play no part`);

      const decision = decide(state, request, nowMs);
      report(options, { ...decision, time: new Date(nowMs).toISOString() }, () => decisionLines(decision));
      if (!decision.granted) process.exitCode = EXIT.refused;
    });
}
