import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { listPayments, Reader, readPage, type OrderedPage, type Page, type PaymentRow } from '#ledger';
import { agreementForFacts, reachesSubject, reachOf, visibleAgreement } from '#licensing';
import { Calling, type Caller } from '../access/caller.js';
import { declared } from '../http/declared.js';
import { orderedPageQuerySchema, pageSchema } from '../http/paging.js';
import { Route } from '../http/route.js';
import { Name } from '../http/schema.pipe.js';
import { Database } from '../runtime.js';
import { EvictValue, RecordAttribution, RecordPayment, ReversePayment } from './fact.commands.js';
import * as schemas from './facts.schemas.js';

const byPlatforms = { allow: ['platform'], appends: true } as const;

@Controller('v1/agreements/:id')
export class FactsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly database: Database,
    private readonly reader: Reader,
  ) {}

  @Post('payments')
  @Route({
    summary: "Record a subject's payment, for the agreement's `paid` constraints",
    status: 201,
    returns: schemas.recordedFactSchema,
    ...byPlatforms,
  })
  pay(
    @Calling() caller: Caller,
    @Name('id') agreement: string,
    @Body({ schema: schemas.newPaymentSchema }) payment: schemas.NewPayment,
  ): Promise<schemas.RecordedFact> {
    return this.commands.execute(new RecordPayment(caller, { agreement, payment }));
  }

  @Get('payments')
  @Route({
    summary: "List an agreement's payments",
    allow: ['platform', 'auditor'],
    returns: pageSchema('PaymentPage', declared('Payment')),
  })
  async payments(
    @Calling() { key }: Caller,
    @Name('id') agreement: string,
    @Query({ schema: orderedPageQuerySchema }) page: OrderedPage,
  ): Promise<Page<PaymentRow>> {
    // A platform sees the payments that it may reverse.
    const { client } = reachOf(key);
    await this.reader.ask({
      needs: (state) => state.agreement(agreement),
      read: (turn) => (client ? agreementForFacts(turn, key, agreement) : visibleAgreement(turn.state, key, agreement)),
    });
    const { pool } = this.database;
    const read = (limit: number): Promise<PaymentRow[]> =>
      listPayments(pool, { agreement, client }, { ...page, limit });
    const { items, next } = await readPage(page.limit, read, 'position');
    return { items: items.filter(({ subject }) => reachesSubject(key, subject)), next };
  }

  @Post('payments/:payment/reverse')
  @Route({
    summary: 'Reverse a payment, as for a chargeback; a repeat changes nothing',
    returns: schemas.reversedPaymentSchema,
    ...byPlatforms,
  })
  reverse(
    @Calling() caller: Caller,
    @Name('id') agreement: string,
    @Name('payment') payment: string,
  ): Promise<schemas.ReversedPayment> {
    return this.commands.execute(new ReversePayment(caller, { agreement, id: payment }));
  }

  @Post('attributions')
  @Route({
    summary: 'Record that a subject has credited someone',
    status: 201,
    returns: schemas.recordedFactSchema,
    ...byPlatforms,
  })
  attribute(
    @Calling() caller: Caller,
    @Name('id') agreement: string,
    @Body({ schema: schemas.newAttributionSchema }) attribution: schemas.NewAttribution,
  ): Promise<schemas.RecordedFact> {
    return this.commands.execute(new RecordAttribution(caller, { agreement, attribution }));
  }

  @Post('evictions')
  @Route({
    summary: "Take a value, such as a device, out of a subject's `distinct` meters",
    returns: schemas.evictedSchema,
    ...byPlatforms,
  })
  evict(
    @Calling() caller: Caller,
    @Name('id') agreement: string,
    @Body({ schema: schemas.evictionSchema }) eviction: schemas.NewEviction,
  ): Promise<schemas.Evicted> {
    return this.commands.execute(new EvictValue(caller, { agreement, ...eviction }));
  }
}
