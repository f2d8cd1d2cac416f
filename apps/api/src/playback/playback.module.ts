import { Module } from '@nestjs/common';
import { ContentKeyStore } from '#drm';
import { ImportsModule } from '../imports/imports.module.js';
import { Database, Runtime } from '../runtime.js';
import { ContentKeysController } from './content-keys.controller.js';
import { DeliverKeysHandler } from './deliver-keys.command.js';
import { ImportContentKeysHandler } from './import-content-keys.command.js';
import { ListContentKeysHandler } from './list-content-keys.query.js';
import { PlaybackController } from './playback.controller.js';
import { RemoveContentKeyHandler } from './remove-content-key.command.js';
import { StoreContentKeyHandler } from './store-content-key.command.js';

@Module({
  imports: [ImportsModule],
  controllers: [ContentKeysController, PlaybackController],
  providers: [
    {
      provide: ContentKeyStore,
      inject: [Database, Runtime],
      useFactory: ({ pool }: Database, { keyring }: Runtime) => new ContentKeyStore(pool, keyring.storageKey),
    },
    StoreContentKeyHandler,
    ImportContentKeysHandler,
    RemoveContentKeyHandler,
    ListContentKeysHandler,
    DeliverKeysHandler,
  ],
})
export class PlaybackModule {}
