import { Module } from '@nestjs/common';
import { EventsController } from './events.controller.js';
import { ListEventsHandler } from './list-events.query.js';

@Module({ controllers: [EventsController], providers: [ListEventsHandler] })
export class EventsModule {}
