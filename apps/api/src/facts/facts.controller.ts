import { Body, Controller, Param, Post } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { Calling, type Caller } from '../access/caller.js';
import { Route } from '../http/route.js';
import { nameSchema } from '../http/schema.pipe.js';
import {
  newAttributionSchema,
  newPaymentSchema,
  recordedFactSchema,
  reversedPaymentSchema,
  type NewAttribution,
  type NewPayment,
  type RecordedFact,
  type ReversedPayment,
} from './facts.schemas.js';
import { RecordAttribution } from './record-attribution.command.js';
import { RecordPayment } from './record-payment.command.js';
import { ReversePayment } from './reverse-payment.command.js';

const id = { schema: nameSchema('id') };
const byPlatforms = { allow: ['platform'], appends: true } as const;

@Controller('v1/agreements/:id')
export class FactsController {
  constructor(private readonly commands: CommandBus) {}

  @Post('payments')
  @Route({ summary: 'Record a payment', status: 201, returns: recordedFactSchema, ...byPlatforms })
  pay(
    @Calling() caller: Caller,
    @Param('id', id) agreement: string,
    @Body({ schema: newPaymentSchema }) payment: NewPayment,
  ): Promise<RecordedFact> {
    return this.commands.execute(new RecordPayment(caller, agreement, payment));
  }

  @Post('payments/:payment/reverse')
  @Route({ summary: 'Reverse a payment, once', returns: reversedPaymentSchema, ...byPlatforms })
  reverse(
    @Calling() caller: Caller,
    @Param('id', id) agreement: string,
    @Param('payment', { schema: nameSchema('payment') }) payment: string,
  ): Promise<ReversedPayment> {
    return this.commands.execute(new ReversePayment(caller, agreement, payment));
  }

  @Post('attributions')
  @Route({ summary: 'Record an attribution', status: 201, returns: recordedFactSchema, ...byPlatforms })
  attribute(
    @Calling() caller: Caller,
    @Param('id', id) agreement: string,
    @Body({ schema: newAttributionSchema }) attribution: NewAttribution,
  ): Promise<RecordedFact> {
    return this.commands.execute(new RecordAttribution(caller, agreement, attribution));
  }
}
