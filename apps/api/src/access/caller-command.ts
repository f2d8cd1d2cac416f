import type { Type } from '@nestjs/common';
import { Command, CommandHandler } from '@nestjs/cqrs';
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

/** Complete once the controllers are loaded, since a handler is in its command's file. */
export const HANDLERS: Type[] = [];

/** Nest's `CommandHandler`, which also lists the class among the module's providers. */
export function Handles(command: Type<Command<unknown>>): (handler: Type) => void {
  return (handler) => {
    CommandHandler(command)(handler);
    HANDLERS.push(handler);
  };
}
