import { Module } from '@nestjs/common';
import { ContentKeyStore } from './content-key-store.js';
import { DeliverKeysHandler } from './deliver-keys.command.js';
import { PlaybackController } from './playback.controller.js';
import { StoreContentKeyHandler } from './store-content-key.command.js';
import { TokenReader } from './token-reader.js';

@Module({
  controllers: [PlaybackController],
  providers: [ContentKeyStore, TokenReader, StoreContentKeyHandler, DeliverKeysHandler],
})
export class PlaybackModule {}
