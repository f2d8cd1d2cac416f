import type { Command } from 'commander';
import { type Agreement, hasSubject, parseTimeMs, positiveOf, show } from '#accpl';
import { decisionLines } from '../decision-lines.js';
import type { FileFact } from '../file-state.js';
import { readActiveAgreements, readInput } from '../input.js';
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
      const agreements = await readActiveAgreements(file);
      const facts = options.facts === undefined ? [] : await readInput(options.facts, parseFacts);
      const state = new FileState(agreements, facts);
      if (request.agreement !== undefined) state.mustHold(request.agreement, '--agreement');
      for (const id of state.unknownPolicies())
        printNote(`warning: no agreement has the policy ${show(id)}, so its facts play no part`);
      for (const name of unknownSubjects(agreements, facts))
        printNote(`warning: no agreement that a fact is for has the subject ${show(name)}, so that fact plays no part`);

      const decision = decide(state, request, nowMs);
      report(options, { ...decision, time: new Date(nowMs).toISOString() }, () => decisionLines(decision));
      if (!decision.granted) process.exitCode = EXIT.refused;
    });
}

/** Subjects that facts name and their agreements do not: most likely misspelt. */
function unknownSubjects(agreements: readonly Agreement[], facts: readonly FileFact[]): Set<string> {
  const byId = new Map(agreements.map((agreement, index) => [agreement.id ?? `#${index + 1}`, agreement]));
  const unknown = new Set<string>();
  for (const { agreement: id, fact } of facts) {
    const subject = 'subject' in fact ? fact.subject : undefined;
    const candidates = id === undefined ? agreements : [byId.get(id)];
    if (subject !== undefined && !candidates.some((each) => each && mayMean(each, subject))) unknown.add(subject);
  }
  return unknown;
}

function mayMean(agreement: Agreement, subject: string): boolean {
  if (agreement.anyone || agreement.groups?.length || hasSubject(agreement.subjects, subject)) return true;
  // `Bob<count[2]>` reads Bob's uses, whether or not he is a subject.
  const constraints = [agreement, ...agreement.policies].flatMap(({ prerequisite }) => prerequisite.map(positiveOf));
  return constraints.some((each) => each.type === 'countByPrin' && hasSubject(each.subjects, subject));
}
