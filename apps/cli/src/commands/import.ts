import type { Command } from 'commander';
import type { ImportOptions, RightsDocument } from '#formats/odrl';
import { inputName, readBytes } from '../input.js';
import { jsonOption, printNote, repeated, report, type JsonOption } from '../output.js';

type Options = Omit<ImportOptions, 'subjects'> & JsonOption & { subject?: string[] };

export function addImport(program: Command): void {
  program
    .command('import')
    .description('translate ODRL and OMA DRM rights documents into agreements')
    .argument('<file...>', 'JSON-LD, Turtle or XML, or - for standard input')
    .option('--subject <name>', 'the subject of a permission that has no assignee (repeatable)', repeated)
    .option('--asset <name>', 'the asset of a permission that has no target')
    .option('--accept-offer', 'import an Offer as if it were agreed')
    .option('--any-profile', 'read a policy with an unknown profile as plain ODRL')
    .option('--time-zone <zone>', 'the zone of times that have none, such as Europe/Paris or +01:00')
    .addOption(jsonOption())
    .action(async (files: string[], options: Options) => {
      const { IMPORT_LIMITS, importDocuments } = await import('#formats/odrl');
      const documents: RightsDocument[] = [];
      for (const file of files) {
        documents.push({ name: inputName(file), bytes: await readBytes(file, IMPORT_LIMITS.documentBytes) });
      }
      const result = await importDocuments(documents, { ...options, subjects: options.subject });
      for (const note of result.notes) printNote(`note: ${note}`);
      report(options, result, () => result.text.trimEnd().split('\n'));
    });
}
