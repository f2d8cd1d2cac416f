import { Module } from '@nestjs/common';
import { FactsController } from './facts.controller.js';
import { ListPaymentsHandler } from './list-payments.query.js';
import { RecordAttributionHandler } from './record-attribution.command.js';
import { RecordPaymentHandler } from './record-payment.command.js';
import { ReversePaymentHandler } from './reverse-payment.command.js';

@Module({
  controllers: [FactsController],
  providers: [ListPaymentsHandler, RecordAttributionHandler, RecordPaymentHandler, ReversePaymentHandler],
})
export class FactsModule {}
