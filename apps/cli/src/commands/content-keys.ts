import { LIMITS, parsePrerequisite, prerequisiteFromJson, printName, printPrerequisite } from '#accpl';
import type { AccplClient, Schemas } from '#client';
import { readBytes } from '../input.js';
import { plural, printNote, repeated, report, table, type JsonOption } from '../output.js';
import type { Program } from '../program.js';
import { collect } from '../remote.js';

type ImportOptions = JsonOption & { prerequisite?: string; kid?: string[]; replace: boolean };

export function addContentKeys(program: Program): void {
  const keys = program.command('content-keys').description("import, list and remove an asset's content keys");

  keys
    .command('import')
    .description('store the keys of a CPIX document, all or none')
    .argument('<asset>', 'the asset that they decrypt')
    .argument('<file>', 'the CPIX document, or - for standard input')
    .option('--prerequisite <text>', "what a license's context must meet to get the new keys")
    .option('--kid <kid>', 'take only this key (repeatable)', repeated)
    .option('--no-replace', 'store nothing if a stored key id would get another value')
    .remote(async (client, asset: string, file: string, { json, replace, ...query }: ImportOptions) => {
      const imported = await client.importContentKeys(asset, await readBytes(file), {
        ...query,
        replace: replace ? undefined : 'false',
      });
      // Read back, because a key that was already there keeps its terms, whatever was asked for.
      const kids = new Set(imported.items.map(({ kid }) => kid));
      const needsTerms = !json || query.prerequisite !== undefined;
      const stored = needsTerms ? (await keysOf(client, asset)).filter(({ kid }) => kids.has(kid)) : [];
      report({ json }, imported, () => [
        `Stored ${plural(kids.size, 'content key')} of ${printName(asset)}`,
        ...keyTable(stored),
      ]);
      for (const kid of imported.replaced) {
        printNote(`warning: ${kid} had another value, which is replaced. Video packaged with that no longer plays.`);
      }
      for (const { detail } of imported.warnings) printNote(`warning: ${detail}`);
      if (query.prerequisite !== undefined) warnOfOtherTerms(stored, query.prerequisite);
    });

  keys
    .command('list')
    .description('list key ids and their terms, never the keys')
    .argument('<asset>', 'the asset')
    .remote(async (client, asset: string, options: JsonOption) => {
      const items = await keysOf(client, asset);
      report(options, { items, next: null }, () =>
        items.length > 0 ? keyTable(items) : [`${printName(asset)} has no content keys`],
      );
    });

  keys
    .command('remove')
    .description('remove a key')
    .argument('<asset>', 'the asset')
    .argument('<kid>', "the key's id, in hex or as a UUID")
    .remote(async (client, asset: string, kid: string, options: JsonOption) => {
      await client.removeContentKey(asset, kid);
      report(options, { asset, kid }, () => [`Content key ${kid} of ${printName(asset)} is removed`]);
    });
}

function keysOf(client: AccplClient, asset: string): Promise<Schemas['ContentKey'][]> {
  return collect(client.contentKeys(asset, { limit: LIMITS.page }));
}

function termsOf({ prerequisite }: Schemas['ContentKey']): string {
  return printPrerequisite(prerequisiteFromJson(prerequisite, 'prerequisite'));
}

function warnOfOtherTerms(keys: readonly Schemas['ContentKey'][], asked: string): void {
  const terms = printPrerequisite(parsePrerequisite(asked));
  for (const key of keys.filter((each) => termsOf(each) !== terms)) {
    printNote(
      `warning: ${key.kid} was already stored, and keeps the prerequisite ${termsOf(key)}. To change it, remove it first.`,
    );
  }
}

function keyTable(keys: readonly Schemas['ContentKey'][]): string[] {
  const rows = keys.map((key) => [
    key.kid,
    termsOf(key),
    key.usagePolicy ? JSON.stringify(key.usagePolicy) : '',
    key.iv ?? '',
  ]);
  return table([['KID', 'PREREQUISITE', 'USAGE POLICY', 'IV'], ...rows]);
}
