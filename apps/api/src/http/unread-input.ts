import type { FastifyInstance } from 'fastify';
import { InputError, objectOf, show } from '#accpl';

/** Refuses a query or a body that the route would not read: `{"quantity": 1}` must not refund the whole license. */
export function refuseUnreadInput(server: FastifyInstance): void {
  server.addHook('preValidation', ({ routeOptions: { config }, query, body }, _reply, done) => {
    if (config.ignoresQuery) refuseFields(query, 'query');
    if (config.ignoresBody) refuseFields(body ?? {}, 'body');
    done();
  });
}

function refuseFields(value: unknown, part: string): void {
  const [field] = Object.keys(objectOf(value, `the ${part}`));
  if (field === undefined) return;
  throw new InputError('unknown_field', `unknown field ${show(field)}: this route takes no ${part}`, { field });
}
