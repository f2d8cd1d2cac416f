import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { OrderedPage, PaymentRow } from '#ledger';
import { Calling, type Caller } from '../access/caller.js';
import { orderedPageQuerySchema, pageSchema, type Page } from '../http/paging.js';
import { Route } from '../http/route.js';
import { nameSchema } from '../http/schema.pipe.js';
import {
  newAttributionSchema,
  newPaymentSchema,
  paymentSchema,
  recordedFactSchema,
  reversedPaymentSchema,
  type NewAttribution,
  type NewPayment,
  type RecordedFact,
  type ReversedPayment,
} from './facts.schemas.js';
import { ListPayments } from './list-payments.query.js';
import { RecordAttribution } from './record-attribution.command.js';
import { RecordPayment } from './record-payment.command.js';
import { ReversePayment } from './reverse-payment.command.js';

const id = { schema: nameSchema('id') };
const byPlatforms = { allow: ['platform'], appends: true } as const;

@Controller('v1/agreements/:id')
export class FactsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post('payments')
  @Route({ summary: 'Record a payment', status: 201, returns: recordedFactSchema, ...byPlatforms })
  pay(
    @Calling() caller: Caller,
    @Param('id', id) agreement: string,
    @Body({ schema: newPaymentSchema }) payment: NewPayment,
  ): Promise<RecordedFact> {
    return this.commands.execute(new RecordPayment(caller, agreement, payment));
  }

  @Get('payments')
  @Route({
    summary: 'List its payments',
    allow: ['platform', 'auditor'],
    returns: pageSchema('PaymentPage', paymentSchema),
  })
  payments(
    @Calling() { key }: Caller,
    @Param('id', id) agreement: string,
    @Query({ schema: orderedPageQuerySchema }) page: OrderedPage,
  ): Promise<Page<PaymentRow>> {
    return this.queries.execute(new ListPayments(key, agreement, page));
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
