#!/usr/bin/env node
import { CommanderError } from 'commander';
import { addAgreements, addRevoke, addUsage } from './commands/agreements.js';
import { addApply } from './commands/apply.js';
import { addArchive } from './commands/archive.js';
import { addCarry } from './commands/carry.js';
import { addContentKeys } from './commands/content-keys.js';
import { addDecisions } from './commands/decisions.js';
import { addDemo } from './commands/demo.js';
import { addDiff } from './commands/diff.js';
import { addEntitlements } from './commands/entitlements.js';
import { addEval } from './commands/eval.js';
import { addExport } from './commands/export.js';
import { addFmt } from './commands/fmt.js';
import { addImport } from './commands/import.js';
import { addIssue } from './commands/issue.js';
import { addAudit, addRebuild } from './commands/jobs.js';
import { addKeys } from './commands/keys.js';
import { addLeaseCommands } from './commands/leases.js';
import { addCheck, addRefund, addRequest } from './commands/licenses.js';
import { addLimitCommands } from './commands/limits.js';
import { addLint } from './commands/lint.js';
import { addMembers } from './commands/members.js';
import { addReport } from './commands/report.js';
import { addServiceCommands } from './commands/service.js';
import { addStatements } from './commands/statements.js';
import { addSubjectCommands } from './commands/subjects.js';
import { addTest } from './commands/test.js';
import { addVerify } from './commands/verify.js';
import { addWebhooks } from './commands/webhooks.js';
import { addWitnesses } from './commands/witnesses.js';
import { printFailure, usageError } from './failure.js';
import { EXIT, printError } from './output.js';
import { Program } from './program.js';
import { VERSION } from './version.js';

// Every command file is loaded on every run, so each imports its heavy work inside its action.
const COMMANDS = [
  // Running the service
  addServiceCommands,
  addDemo,
  // Talking to the service
  addIssue,
  addApply,
  addAgreements,
  addCarry,
  addRequest,
  addCheck,
  addRefund,
  addLeaseCommands,
  addRevoke,
  addUsage,
  addLimitCommands,
  addMembers,
  addEntitlements,
  addSubjectCommands,
  addDecisions,
  addReport,
  addStatements,
  addKeys,
  addWebhooks,
  addContentKeys,
  addAudit,
  addRebuild,
  addExport,
  addArchive,
  addWitnesses,
  // With no service
  addEval,
  addTest,
  addFmt,
  addLint,
  addDiff,
  addVerify,
  addImport,
];

const program = new Program('accpl')
  .description('A licensing service for digital rights, and the tools for its policy language.')
  .version(VERSION)
  // Its --version is a write's, and would otherwise print the program's and do nothing.
  .enablePositionalOptions(process.argv[2] === 'members')
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText('after', '\nExit status: 0 done or granted, 1 refused or findings, 2 bad input or another error.')
  .configureOutput({ outputError: (text, write) => write(usageError(text)) })
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);

// A reader such as `head` may leave early. The command still finishes, so that its exit status stays true.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) printError(`cannot write the output: ${error.message}`);
    process.exit(EXIT.error);
  });
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.error;
  } else {
    printFailure(error);
    process.exitCode = EXIT.error;
  }
}
