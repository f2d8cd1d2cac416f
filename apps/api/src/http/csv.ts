import type { FastifyReply } from 'fastify';
import { z } from 'zod';

export const formatSchema = z.enum(['json', 'csv']).optional().describe('`Accept: text/csv` does the same.');

export function wantsCsv({ request }: FastifyReply, format: z.infer<typeof formatSchema>): boolean {
  return format ? format === 'csv' : /^\s*text\/csv\b/i.test(request.headers.accept ?? '');
}

export function csvHeaders(name: string): Record<string, string> {
  return { 'content-type': 'text/csv; charset=utf-8', 'content-disposition': `attachment; filename="${name}.csv"` };
}
