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
import { addVerifierKey } from './commands/verifier-key.js';
import { addVerify } from './commands/verify.js';
import { addWebhooks } from './commands/webhooks.js';
import { addWitnesses } from './commands/witnesses.js';
import type { Program } from './program.js';

// Every command file is loaded on every run, so each imports its heavy work inside its action.
const COMMANDS = {
  'Running the service': [addServiceCommands, addDemo],
  'Talking to the service': [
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
    addVerifierKey,
    addArchive,
    addWitnesses,
  ],
  'With no service': [addEval, addTest, addFmt, addLint, addDiff, addVerify, addImport],
};

export function addCommands(program: Program): void {
  for (const [heading, adders] of Object.entries(COMMANDS)) {
    program.commandsGroup(`${heading}:`);
    for (const add of adders) add(program);
  }
}
