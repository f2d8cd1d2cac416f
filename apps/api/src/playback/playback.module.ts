import { Module } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { Runtime } from '../runtime.js';
import { ContentKeyStore } from './content-key-store.js';
import { DeliverKeysHandler } from './deliver-keys.command.js';
import { PlaybackController } from './playback.controller.js';
import { admitPlayers } from './player-access.js';
import { StoreContentKeyHandler } from './store-content-key.command.js';
import { TokenReader } from './token-reader.js';

@Module({
  controllers: [PlaybackController],
  providers: [ContentKeyStore, TokenReader, StoreContentKeyHandler, DeliverKeysHandler],
})
export class PlaybackModule {
  // In the constructor, since routes are registered before any lifecycle hook runs.
  constructor({ httpAdapter }: HttpAdapterHost, { settings }: Runtime) {
    admitPlayers(httpAdapter.getInstance<FastifyInstance>(), settings.corsOrigins);
  }
}
