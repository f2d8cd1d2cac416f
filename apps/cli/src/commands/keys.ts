import { Option } from 'commander';
import { LIMITS, printName } from '#accpl';
import type { Schemas } from '#client';
import { type JsonOption, report, table } from '../output.js';
import type { Program } from '../program.js';
import { collect } from '../remote.js';

const FLAGS = ['issue', 'entitlements', 'evict'] as const;
const LISTS = ['sells', 'groups', 'collections', 'dimensions'] as const;

export function addKeys(program: Program): void {
  const keys = program.command('keys').description('list, create and revoke API keys');

  keys
    .command('list', { isDefault: true })
    .description('list the keys')
    .remote(async (client, options: JsonOption) => {
      const items = await collect(client.list('/v1/keys', { query: { limit: LIMITS.page } }));
      report(options, { items, next: null }, () =>
        table([['ID', 'NAME', 'ROLE', 'CLIENT', 'ASSETS', 'STATUS', 'SCOPES'], ...items.map(keyRow)]),
      );
    });

  keys
    .command('create')
    .description('create a key, and show its secret this once')
    .argument('<name>', 'what the key is for')
    .addOption(
      new Option('--role <role>', 'what it may do')
        .choices(['admin', 'platform', 'auditor', 'reporter', 'monitor'])
        .makeOptionMandatory(),
    )
    .option('--client <client>', 'who owns its licenses and idempotency keys (default: its name)')
    .option('--asset-prefix <prefix>', 'hold a platform or a reporter to the assets that start with this')
    .option('--subject-prefix <prefix>', 'hold a platform to the subjects that start with this')
    .option('--facts', 'let a platform record payments and attributions')
    .option('--issue', 'let a platform issue agreements within its reach')
    .option('--sells <names>', 'the collections that its agreements may be about, between commas', commaList)
    .option('--groups <names>', 'the groups whose members a platform may change', commaList)
    .option('--collections <names>', 'the collections whose members a platform may change', commaList)
    .option('--entitlements', "let a platform list all of a subject's entitlements")
    .option('--evict', 'let a platform free device slots, under agreements for its groups')
    .option('--dimensions <names>', 'which of agreement and context.NAME a reporter may use, between commas', commaList)
    .remote(async (client, name: string, { json, ...terms }: JsonOption & Omit<Schemas['NewKey'], 'name'>) => {
      const key = await client.call('post', '/v1/keys', { body: { name, ...terms } });
      if (key.secret === null) {
        throw new Error(
          `the key ${key.id} was created, but the answer with its secret was lost: revoke it and create another`,
        );
      }
      const heading = `Created the ${key.role} key ${key.id} for ${printName(key.client)}. Its secret is shown only this once:`;
      report({ json }, key, () => [heading, `  ${key.secret}`]);
    });

  keys
    .command('revoke')
    .description('revoke a key')
    .argument('<id>', "the key's id")
    .remote(async (client, id: string, options: JsonOption) => {
      const key = await client.call('delete', '/v1/keys/{id}', { params: { id } });
      report(options, key, () => [`Key ${key.id} is revoked`]);
    });
}

function keyRow(key: Schemas['ListedKey']): string[] {
  const { id, name, role, facts, client, assetPrefix, subjectPrefix, revokedAt } = key;
  const scopes = [
    ...(subjectPrefix === undefined ? [] : [`subjects=${printName(subjectPrefix)}*`]),
    ...FLAGS.filter((flag) => key[flag]),
    ...LISTS.flatMap((list) => (key[list]?.length ? `${list}=${key[list].map(printName).join()}` : [])),
  ];
  const shownRole = facts && role === 'platform' ? 'platform+facts' : role;
  return [
    id,
    name,
    shownRole,
    client,
    `${assetPrefix ?? ''}*`,
    revokedAt === null ? 'active' : 'revoked',
    scopes.join(' '),
  ];
}

/** A name in double quotes may hold a comma. */
function commaList(text: string, earlier: string[] = []): string[] {
  const names = text.match(/\s*"[^"]*"\s*|[^,]+/g) ?? [''];
  return [...earlier, ...names.map((name) => name.trim().replace(/^"(.*)"$/, '$1'))];
}
