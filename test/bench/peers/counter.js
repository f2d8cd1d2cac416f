// The usual way to cap uses in Node: a counter in Postgres, with no history and no signature.
import pg from 'pg';
import { RateLimiterPostgres } from 'rate-limiter-flexible';
import { serve } from './serve.js';

const limiter = await new Promise((resolve, reject) => {
  const options = {
    storeClient: new pg.Pool({ connectionString: process.env.DATABASE_URL }),
    tableName: 'counters',
    points: 2_000_000_000,
    duration: 0,
  };
  const created = new RateLimiterPostgres(options, (error) => (error ? reject(error) : resolve(created)));
});

await serve(async ({ asset }) => ({ remaining: (await limiter.consume(asset)).remainingPoints }));
