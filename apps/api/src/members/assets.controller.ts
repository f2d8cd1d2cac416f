import { Controller, Get, Query } from '@nestjs/common';
import { z } from 'zod';
import { searchTitles, type Page } from '#ledger';
import { limitSchema, pageSchema } from '../http/paging.js';
import { Route } from '../http/route.js';
import { nameSchema } from '../http/schema.pipe.js';
import { Database } from '../runtime.js';

const querySchema = z.strictObject({
  search: nameSchema('search')
    .optional()
    .describe('Any part of a name, in any letter case and with any accents. A page may be empty before the last.'),
  after: nameSchema('after').optional(),
  limit: limitSchema,
});

@Controller('v1/assets')
export class AssetsController {
  constructor(private readonly database: Database) {}

  @Get()
  @Route({
    summary: 'List or search the assets that are in collections',
    allow: ['auditor'],
    returns: pageSchema('AssetPage', z.object({ name: z.string() })),
  })
  async list(
    @Query({ schema: querySchema }) { search = '', after = '', limit }: z.infer<typeof querySchema>,
  ): Promise<Page<{ name: string }>> {
    const { names, next = null } = await searchTitles(this.database.pool, search, { after, limit });
    return { items: names.map((name) => ({ name })), next };
  }
}
