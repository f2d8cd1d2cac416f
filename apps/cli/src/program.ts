import { Command } from 'commander';
import type { AccplClient } from '#client';
import { jsonOption } from './output.js';
import { withService } from './remote.js';

/** The command, or one of its subcommands. */
export class Program extends Command {
  override createCommand(name?: string): Program {
    return new Program(name);
  }

  /** Adds `--json`, and an action that gets the service's client before its arguments and options. */
  remote<Given extends unknown[]>(
    work: (client: AccplClient, ...given: Given) => Promise<void>,
    timeoutMs?: number,
  ): this {
    return this.addOption(jsonOption()).action((...given) =>
      withService((client) => work(client, ...(given as Given)), timeoutMs),
    );
  }
}
