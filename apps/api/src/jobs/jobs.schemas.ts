import { z } from 'zod';
import { limitSchema } from '../http/paging.js';
import { integerSchema } from '../http/schema.pipe.js';

export const jobPageQuerySchema = z.strictObject({ after: integerSchema(0).optional(), limit: limitSchema });
export type JobPageQuery = z.infer<typeof jobPageQuerySchema>;

export const startedJobSchema = z.object({ id: z.string() }).meta({ id: 'StartedJob' });
export type StartedJob = z.infer<typeof startedJobSchema>;
