import type { Command } from 'commander';
import { printName } from '#accpl';
import { AccplError } from '#client';
import { decisionLines, licenseLines } from '../decision-lines.js';
import { EXIT, type JsonOption, plural, printNote, report } from '../output.js';
import type { Program } from '../program.js';
import { withService } from '../remote.js';
import { requestFromArguments, type RequestOptions, withRequestArguments } from '../request-arguments.js';

type LiveOptions = RequestOptions & { replaces?: string; idempotencyKey?: string };

function requestCommand(program: Command, name: string, description: string): Command {
  return withRequestArguments(program.command(name).description(description)).option(
    '--replaces <license>',
    'a lease of the same subject, which ends if this is granted',
  );
}

export function addRequest(program: Program): void {
  requestCommand(program, 'request', 'request a license')
    .option('--idempotency-key <key>', 'a repeat with the same key gets the first answer, and counts once')
    .action((subject: string, action: string, asset: string, options: LiveOptions) => {
      const request = { ...requestFromArguments(subject, action, asset, options), replaces: options.replaces };
      return withService(async (client) => {
        const decision = await client
          .requestLicense(request, { idempotencyKey: options.idempotencyKey })
          .catch(noteRetryKey);
        const { license, replaced } = decision;
        report(options, decision, () => [
          ...decisionLines(decision),
          ...(license ? licenseLines(license) : []),
          ...(replaced === undefined ? [] : [`  replaced ${replaced}`]),
        ]);
        if (!decision.granted) process.exitCode = EXIT.refused;
      });
    });
}

/** With no answer, the use may have been charged all the same. */ function noteRetryKey(error: unknown): never {
  if (error instanceof AccplError && error.idempotencyKey !== undefined && (error.status ?? 500) >= 500) {
    printNote(`To try again with no risk of a second charge, add --idempotency-key ${printName(error.idempotencyKey)}`);
  }
  throw error;
}

export function addCheck(program: Program): void {
  requestCommand(program, 'check', 'see what a request would get, and charge nothing').action(
    (subject: string, action: string, asset: string, options: LiveOptions) => {
      const request = { ...requestFromArguments(subject, action, asset, options), replaces: options.replaces };
      return withService(async (client) => {
        const decision = await client.check(request);
        report(options, decision, () => decisionLines(decision));
        if (!decision.granted) process.exitCode = EXIT.refused;
      });
    },
  );
}

export function addRefund(program: Program): void {
  program
    .command('refund')
    .description("give a license's uses back, once")
    .argument('<license>', "the license's id")
    .remote(async (client, id: string, options: JsonOption) => {
      const refund = await client.refund(id);
      const pool = `policy ${printName(refund.policy)} of agreement ${printName(refund.agreement)}`;
      report(options, refund, () => [`${refund.id} is refunded: ${plural(refund.quantity, 'use')} back to ${pool}`]);
    });
}
