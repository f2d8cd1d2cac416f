#!/usr/bin/env node
import { CommanderError } from 'commander';
import { addCommands } from './all-commands.js';
import { printFailure, usageError } from './failure.js';
import { EXIT, printError } from './output.js';
import { Program } from './program.js';
import { VERSION } from './version.js';

const program = new Program('accpl')
  .description('A licensing service for digital rights, and the tools for its policy language.')
  .version(VERSION)
  // Its --version is a write's, and would otherwise print the program's and do nothing.
  .enablePositionalOptions(process.argv[2] === 'members')
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText('after', '\nExit status: 0 done or granted, 1 refused or findings, 2 bad input or another error.')
  .configureOutput({ outputError: (text, write) => write(usageError(text)) })
  .exitOverride();
addCommands(program);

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
