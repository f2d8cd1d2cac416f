import { Controller, Get, Post } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { isAlias } from '#accpl';
import { Calling, type Caller } from '../access/caller.js';
import { Route } from '../http/route.js';
import { Name } from '../http/schema.pipe.js';
import { Runtime } from '../runtime.js';
import { ForgetSubject } from './forget-subject.command.js';
import { forgettingSchema, subjectSchema, type Forgetting, type Subject } from './subjects.schemas.js';

@Controller('v1/subjects/:subject')
export class SubjectsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly runtime: Runtime,
  ) {}

  @Get()
  @Route({ summary: "A subject's name and alias, from either", allow: ['auditor'], returns: subjectSchema })
  async get(@Name('subject') subject: string): Promise<Subject> {
    const { directory } = this.runtime;
    if (!directory) return { subject, alias: null };
    if (isAlias(subject))
      return { subject: (await directory.namesOf([subject])).get(subject)?.name ?? subject, alias: subject };
    const hash = directory.keys.hash(subject);
    return { subject, alias: (await directory.aliasesOf([hash])).get(hash) ?? null };
  }

  @Post('forget')
  @Route({ summary: 'Forget whom an alias stands for, for good', returns: forgettingSchema, appends: true })
  forget(@Calling() caller: Caller, @Name('subject') alias: string): Promise<Forgetting> {
    return this.commands.execute(new ForgetSubject(caller, alias));
  }
}
