import { ALIAS_IN_TEXT, aliasesIn, printName, show } from '#accpl';
import { requestNamesOf, type Directory, type RequestNames, type SealedName } from '#ledger';
import { Mentions, type Asker, type LicenseRequest } from '#licensing';

type NameOf = (alias: string) => string | undefined;
type Read = ReadonlyMap<string, SealedName>;

/** The request's own names need no looking up. */
async function lookUp(
  directory: Directory,
  aliases: readonly string[],
  own?: RequestNames,
  read?: Read,
): Promise<NameOf> {
  const others = await directory.namesOf(
    aliases.filter((alias) => !own?.ties.has(alias)),
    read,
  );
  return (alias) => (own?.ties.get(alias) ?? others.get(alias))?.name;
}

/** For what is not sent as JSON: a token, or a CSV. */
export async function namedRequests(
  directory: Directory,
  requests: readonly LicenseRequest[],
  by?: Asker,
  read?: Read,
): Promise<LicenseRequest[]> {
  const copies = requests.map((each) => ({ ...each, context: each.context && { ...each.context } }));
  const mentions = new Mentions(directory.privateContext);
  for (const copy of copies) mentions.request(copy);
  const aliases = mentions.found.map(({ text }) => text);
  const nameOf = await lookUp(directory, aliases, requestNamesOf(by), read);
  for (const { holder, key, text } of mentions.found) holder[key] = nameOf(text) ?? text;
  return copies;
}

export async function namedJson(json: string, own: RequestNames): Promise<string> {
  return replaceAliases(json, await lookUp(own.directory, aliasesIn(json), own));
}

/** An alias needs no quotes in the language, so what stands round it says how its name would have been written. */
export function replaceAliases(json: string, nameOf: NameOf): string {
  return json.replace(ALIAS_IN_TEXT, (alias: string, start: number) => {
    const name = nameOf(alias);
    const end = start + alias.length;
    // A cursor must still work once its subject is forgotten.
    if (name === undefined || (json.endsWith('"next":"', start) && end + 2 === json.length)) return alias;
    const isShown = json.endsWith('\\"', start) && json.startsWith('\\"', end);
    const isWhole = json[start - 1] === '"' && json[end] === '"' && !json.endsWith('"text":"', start);
    return JSON.stringify(isShown ? show(name).slice(1, -1) : isWhole ? name : printName(name)).slice(1, -1);
  });
}
