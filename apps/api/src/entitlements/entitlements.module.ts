import { Module } from '@nestjs/common';
import { EntitlementsController } from './entitlements.controller.js';
import { ListEntitlementsHandler } from './list-entitlements.query.js';

@Module({ controllers: [EntitlementsController], providers: [ListEntitlementsHandler] })
export class EntitlementsModule {}
