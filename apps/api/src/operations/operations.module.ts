import { Module } from '@nestjs/common';
import { ClockWatch } from './clock-watch.js';
import { OperationsController } from './operations.controller.js';
import { Readiness } from './readiness.js';

@Module({ controllers: [OperationsController], providers: [ClockWatch, Readiness] })
export class OperationsModule {}
