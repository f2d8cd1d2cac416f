import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, printAgreement, printName } from '#accpl';
import { sameAgreement, type IdentifiedAgreement } from '#licensing';
import { activeAgreementsOf, inputName, readInput } from '../input.js';
import { distinctEntries } from '../moving-in/issue-check.js';
import { plural, printNote } from '../output.js';

/** An agreement as a file has it. */
export interface Wanted {
  readonly agreement: IdentifiedAgreement;
  readonly file: string;
}

const HOLDS_AGREEMENTS = /\.(?:accpl|jsonl?)$/i;
const EXPECTED_BESIDE = /\.(?:md|ya?ml)$/i;
const NAMES_SHOWN = 5;

/** In the order of the paths and, within a folder, of the names. */
export async function readWanted(paths: readonly string[]): Promise<Wanted[]> {
  const byId = new Map<string, Wanted>();
  for (const file of paths.flatMap(filesAt)) {
    for (const agreement of await readInput(file, identifiedAgreementsOf)) {
      const first = byId.get(agreement.id);
      if (!first) byId.set(agreement.id, { agreement, file });
      else if (!sameAgreement(first.agreement, agreement)) {
        const files = `${inputName(first.file)} and ${inputName(file)}`;
        throw new InputError('duplicate_agreement', `${files} give different terms to ${printName(agreement.id)}`);
      }
    }
  }
  return [...byId.values()];
}

function identifiedAgreementsOf(text: string): IdentifiedAgreement[] {
  const agreements = activeAgreementsOf(text);
  return distinctEntries(agreements, agreements.map(printAgreement)).map(({ agreement, number }) => {
    if (agreement.id !== undefined) return { ...agreement, id: agreement.id };
    throw new InputError('missing_id', `agreement ${number} has no id, and so no later run could find it`);
  });
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** What is skipped is said, and an empty folder is refused, since `--prune` would take either for a removal. */
function filesAt(path: string): string[] {
  if (path === '-' || !isFolder(path)) return [path];
  const all = filesUnder(path, new Set());
  const skipped = all.filter((file) => !HOLDS_AGREEMENTS.test(file) && !EXPECTED_BESIDE.test(file));
  if (skipped.length > 0) {
    const names = skipped.slice(0, NAMES_SHOWN).join(', ') + (skipped.length > NAMES_SHOWN ? ', …' : '');
    printNote(`note: skipped ${plural(skipped.length, 'file')} not named .accpl, .json or .jsonl: ${names}`);
  }
  const files = all.filter((file) => HOLDS_AGREEMENTS.test(file));
  if (files.length === 0) throw new InputError('no_agreements', `${path} holds no .accpl, .json or .jsonl file`);
  return files;
}

function filesUnder(folder: string, visited: Set<string>): string[] {
  // A link may lead back up.
  if (visited.has(realpathSync(folder))) return [];
  visited.add(realpathSync(folder));
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .sort()
    .map((name) => join(folder, name))
    .flatMap((path) => (isFolder(path) ? filesUnder(path, visited) : path));
}
