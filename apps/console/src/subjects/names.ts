import { aliasesIn } from '#accpl';
import type { AccplClient } from '#client';

const MOST_NAMES = 20;

/** The names of the first few aliases in an event as it was recorded, where they are still tied. */
export async function namesIn(api: AccplClient, recorded: unknown): Promise<Map<string, string>> {
  const aliases = [...new Set(aliasesIn(JSON.stringify(recorded ?? null)))].slice(0, MOST_NAMES);
  const found = await Promise.all(aliases.map((alias) => api.subject(alias)));
  return new Map(
    found.flatMap(({ alias, subject }) => (alias === null || alias === subject ? [] : [[alias, subject]])),
  );
}
