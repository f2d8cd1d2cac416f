import type { Command } from 'commander';

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description('run a throw-away instance with examples, two weeks of history and an encrypted clip')
    .addHelpText(
      'after',
      '\nIt listens on HOST and PORT if they are set, and otherwise on a free local port.\nIt ignores every other setting, and leaves nothing behind.',
    )
    .action(async () => {
      const { runDemo } = await import('../demo/run-demo.js');
      await runDemo();
    });
}
