import Fastify from 'fastify';

/** Bare Fastify with one route, which takes the very requests that the product is sent. */
export async function serve(handler) {
  const app = Fastify();
  app.post('/v1/licenses', async (request, reply) => reply.code(201).send(await handler(request.body)));
  console.log(`listening on ${await app.listen({ host: '127.0.0.1', port: 0 })}`);
}
