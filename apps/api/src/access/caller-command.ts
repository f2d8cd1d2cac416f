import { Command } from '@nestjs/cqrs';
import type { Caller } from './caller.js';

/** Who asks, and for what. Each command extends it, since Nest finds a handler by the command's class. */
export class CallerCommand<Input, Result, By = Caller> extends Command<Result> {
  constructor(
    readonly caller: By,
    readonly input: Input,
  ) {
    super();
  }
}
