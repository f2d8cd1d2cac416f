// A general event store: one append for each request, with nothing read or decided.
import { getPostgreSQLEventStore } from '@event-driven-io/emmett-postgresql';
import { serve } from './serve.js';

const store = getPostgreSQLEventStore(process.env.DATABASE_URL);
await store.schema.migrate();

await serve(async (request) => {
  const result = await store.appendToStream(request.asset, [{ type: 'LicenseGranted', data: request }]);
  return { version: Number(result.nextExpectedStreamVersion) };
});
