import { Module } from '@nestjs/common';
import { CreateKeyHandler } from './create-key.command.js';
import { KeysController } from './keys.controller.js';
import { ListKeysHandler } from './list-keys.query.js';
import { RevokeKeyHandler } from './revoke-key.command.js';

@Module({ controllers: [KeysController], providers: [CreateKeyHandler, ListKeysHandler, RevokeKeyHandler] })
export class KeysModule {}
