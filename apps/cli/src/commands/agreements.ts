import { Option } from 'commander';
import { InputError, LIMITS, looksLikeJson, parseJson, printAgreement, printName, readNumber } from '#accpl';
import type { Schemas } from '#client';
import { warningLines } from '../agreement-lines.js';
import { activeAgreementsOf, readInput } from '../input.js';
import { type PageOptions, printList, printPage, withPageOptions } from '../listing.js';
import { assetCell, type JsonOption, jsonOption, printJson, printLines, report } from '../output.js';
import type { Program } from '../program.js';
import { withService } from '../remote.js';

interface ListOptions extends PageOptions {
  asset?: string;
  collection?: string;
  subject?: string;
  group?: string;
  status?: 'active' | 'revoked';
  search?: string;
}

interface AmendOptions extends JsonOption {
  ifVersion?: string;
  allowConflict?: boolean;
}

const NAMES_SHOWN = 3;

export function addAgreements(program: Program): void {
  const agreements = program.command('agreements').description('list, show and amend agreements');
  const about = (name: string, description: string): Program =>
    agreements.command(name).description(description).argument('<agreement>', "the agreement's id");

  withPageOptions(
    agreements
      .command('list', { isDefault: true })
      .description('list the agreements')
      .addOption(new Option('--asset <asset>', 'only those about this asset').conflicts('collection'))
      .option('--collection <name>', 'only those about this collection')
      .option('--subject <subject>', 'only those that list this subject')
      .option('--group <name>', 'only the active ones for this group')
      .addOption(new Option('--status <status>', 'only those with this status').choices(['active', 'revoked']))
      .option('--search <text>', 'any part of an id or an asset, in any letter case'),
  ).remote((client, { json, all, limit, ...filter }: ListOptions) =>
    printPage({ json, all, limit }, (page) => client.call('get', '/v1/agreements', { query: { ...filter, ...page } }), {
      headings: ['ID', 'FOR', 'ABOUT', 'VERSION', 'STANDING'],
      row: (each) => [
        each.id,
        partiesOf(each),
        assetCell(each),
        String(each.version),
        `${each.standing}${each.guard ? ' guard' : ''}`,
      ],
      none: 'No agreements',
    }),
  );

  about('show', 'print an agreement, in a form that can be edited and amended')
    .option('--at <position>', 'as it stood at this position in the ledger')
    .remote(async (client, id: string, options: JsonOption & { at?: string }) => {
      const found = await client.agreement(id, { at: numberOf(options.at, '--at') });
      if (options.json) printJson(found);
      else printLines(`# version ${found.version}, ${found.standing}\n${found.text.trimEnd()}`);
    });

  about('amend', "replace an agreement's terms, and keep its counts")
    .argument('<file>', 'the new version as text or JSON, or - for standard input')
    .option('--if-version <version>', 'refuse if someone has amended it since this version')
    .option('--allow-conflict', "amend it even where it then conflicts with another's exclusivity")
    .addOption(jsonOption())
    .action(async (id: string, file: string, options: AmendOptions) => {
      const ifVersion = numberOf(options.ifVersion, '--if-version');
      const body = await readInput(file, amendmentOf);
      await withService(async (client) => {
        const saved = await client.amend(id, body, { ifVersion, allowConflict: options.allowConflict });
        const heading = `Agreement ${printName(saved.id)} is amended (version ${saved.version})`;
        report(options, saved, () => [heading, ...warningLines(saved.warnings)]);
      });
    });

  about('payments', "list an agreement's payments").remote((client, id: string, options: JsonOption) =>
    printList(options, client.payments(id, { limit: LIMITS.page }), {
      headings: ['PAYMENT', 'TIME', 'SUBJECT', 'AMOUNT', 'CLIENT', 'STATUS'],
      row: ({ id, time, subject, amount, currency, client, reversed }) => [
        id,
        time,
        subject,
        `${amount} ${currency}`,
        client,
        reversed ? 'reversed' : 'paid',
      ],
      none: 'No payments',
    }),
  );
}

function numberOf(text: string | undefined, flag: string): number | undefined {
  return text === undefined ? undefined : readNumber(text, flag);
}

function partiesOf({ subjects, groups = [], anyone }: Schemas['Agreement']): string {
  const names = anyone ? ['*'] : [...groups.map((group) => `group[${group}]`), ...subjects];
  const more = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(', ') + (more > 0 ? ` and ${more.toLocaleString('en-US')} more` : '');
}

/** What `show --json` printed goes back whole, so that the service can refuse an edit to its `text` alone. */
function amendmentOf(text: string): Schemas['NewAgreement'] | string {
  const [agreement, ...others] = activeAgreementsOf(text);
  if (!agreement || others.length > 0) {
    throw new InputError('too_many_agreements', `amend takes one agreement, not ${others.length + 1}`);
  }
  const json = looksLikeJson(text) ? (parseJson(text) as Schemas['NewAgreement']) : undefined;
  return json && 'text' in json ? json : printAgreement(agreement);
}

export function addRevoke(program: Program): void {
  program
    .command('revoke')
    .description('end an agreement for good')
    .argument('<agreement>', "the agreement's id")
    .remote(async (client, id: string, options: JsonOption) => {
      const agreement = await client.revoke(id);
      report(options, agreement, () => [`Agreement ${printName(agreement.id)} is revoked`]);
    });
}

export function addUsage(program: Program): void {
  program
    .command('usage')
    .description("show an agreement's uses by subject and policy")
    .argument('<agreement>', "the agreement's id")
    .option('--at <position>', 'as they stood at this position in the ledger')
    .remote((client, id: string, options: JsonOption & { at?: string }) => {
      const at = numberOf(options.at, '--at');
      return printList(options, client.usage(id, { at, limit: LIMITS.page }), {
        headings: ['SUBJECT', 'POLICY', 'USES'],
        row: ({ subject, policy, count }) => [subject, policy, String(count)],
        none: 'No uses',
      });
    });
}
