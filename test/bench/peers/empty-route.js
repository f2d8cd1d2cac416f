// The ceiling that the framework sets: a Nest route on Fastify that does nothing.
import 'reflect-metadata';
import { Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';

class EmptyController {
  answer() {
    return {};
  }
}
class EmptyModule {}

// Plain JavaScript has no decorator syntax.
const { prototype } = EmptyController;
Post()(prototype, 'answer', Object.getOwnPropertyDescriptor(prototype, 'answer'));
Controller('v1/licenses')(EmptyController);
Module({ controllers: [EmptyController] })(EmptyModule);

const app = await NestFactory.create(EmptyModule, new FastifyAdapter(), { logger: false });
await app.listen(0, '127.0.0.1');
console.log(`listening on ${await app.getUrl()}`);
