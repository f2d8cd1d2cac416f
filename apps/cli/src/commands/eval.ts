import type { Command } from 'commander';
import { parseTimeMs, show } from '#accpl';
import { decisionLines } from '../decision-lines.js';
import { readActiveAgreements, readInput } from '../input.js';
import { EXIT, printNote, report } from '../output.js';
import { requestFromArguments, type RequestOptions, withRequestArguments } from '../request-arguments.js';
import { unknownMentions } from '../unknown-mentions.js';

interface EvalOptions extends RequestOptions {
  facts?: string;
  time?: string;
}

export function addEval(program: Command): void {
  const command = program
    .command('eval')
    .description("decide a request as though a file's agreements had been issued in order")
    .argument('<file>', 'agreements as text or JSON, or - for standard input');
  withRequestArguments(command)
    .option('--facts <file>', 'a JSON list of counts, clocks, payments, attributions, members, leases and meters')
    .option('--time <time>', 'the time of the request, with a zone (default: now)')
    .action(async (file: string, subject: string, action: string, asset: string, options: EvalOptions) => {
      const [{ decide, judge, refuseAmbiguousValues, Rejection }, { FileState, parseFacts }] = await Promise.all([
        import('#licensing'),
        import('../file-state.js'),
      ]);
      const request = requestFromArguments(subject, action, asset, options);
      const nowMs = options.time === undefined ? Date.now() : parseTimeMs(options.time, '--time');
      const agreements = await readActiveAgreements(file);
      const facts = options.facts === undefined ? [] : await readInput(options.facts, parseFacts);
      const state = new FileState(agreements, facts);
      if (request.agreement !== undefined) state.mustHold(request.agreement, '--agreement');
      for (const id of state.unknownPolicies())
        printNote(`warning: no agreement has the policy ${show(id)}, so its facts play no part`);
      for (const what of unknownMentions(agreements, facts))
        printNote(`warning: no agreement that a fact is for has ${what}, so that fact plays no part`);

      const decision = decide(state, request, nowMs);
      try {
        const asking = { state, request, nowMs, candidates: state.candidates(request.asset, request.subject, nowMs) };
        if (decision.granted)
          refuseAmbiguousValues(asking, (others) => judge(state, request, nowMs, others).decision.granted);
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
        printNote(`warning: the service would answer ${error.code}: ${error.message}`);
      }
      report(options, { ...decision, time: new Date(nowMs).toISOString() }, () => decisionLines(decision));
      if (!decision.granted) process.exitCode = EXIT.refused;
    });
}
