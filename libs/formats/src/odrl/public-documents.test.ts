import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { describe, expect, it } from 'vitest';
import { parseAgreements } from '#accpl';
import { exportOdrl, type ImportOptions, TranslationRefusal } from './index.js';
import { imported, permits, refusal } from './testing/documents.js';

const FOLDER = new URL('../../../../../shared/rights-documents/', import.meta.url);
const isPresent = existsSync(FOLDER);
if (!isPresent) console.warn('Skipped the public rights documents: ../shared/rights-documents is absent.');

const read = (file: string) => readFileSync(new URL(file, FOLDER));
const files = isPresent
  ? readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }).filter((file) => /\/.*\.\w+$/.test(file))
  : [];
const EVERY_OPTION = { subjects: ['ann'], asset: 'atlas', acceptOffer: true, anyProfile: true };

function optionsOf(args: string[]): ImportOptions {
  const flag = { type: 'boolean' } as const;
  const { values } = parseArgs({
    args,
    options: { subject: { type: 'string', multiple: true }, 'accept-offer': flag, 'any-profile': flag },
  });
  return { subjects: values.subject, acceptOffer: values['accept-offer'], anyProfile: values['any-profile'] };
}

const outcomeOf = (file: string, options?: ImportOptions) =>
  imported(read(file), options).catch((error: unknown) => {
    if (error instanceof TranslationRefusal) return error;
    throw error;
  });

describe.skipIf(!isPresent)('the public rights documents', () => {
  it('give every expected outcome', async () => {
    const expectations = JSON.parse(read('expected.json').toString());
    expect(expectations.length).toBeGreaterThan(0);
    for (const { file, options, cases, refusedNaming } of expectations) {
      if (refusedNaming) {
        expect(await refusal(read(file), optionsOf(options)), file).toContain(refusedNaming);
        continue;
      }
      const agreements = parseAgreements((await imported(read(file), optionsOf(options))).text);
      for (const attempt of cases)
        expect(permits(agreements, attempt), `${file} ${JSON.stringify(attempt)}`).toBe(attempt.granted);
    }
  });

  it('each import or are refused with a cause, in the numbers that the manual gives', async () => {
    const countImported = async (options?: ImportOptions) => {
      const outcomes = await Promise.all(files.map((file) => outcomeOf(file, options)));
      for (const outcome of outcomes) {
        if (outcome instanceof TranslationRefusal) expect(outcome.causes[0]).toMatch(/^(policy|line)\b.*: .{10}/);
        else expect(parseAgreements(outcome.text)).toEqual(outcome.agreements);
      }
      return outcomes.filter((outcome) => !(outcome instanceof TranslationRefusal)).length;
    };
    const manual = readFileSync(new URL('../../../../docs/reference/odrl.md', import.meta.url), 'utf8').replace(
      /\s+/g,
      ' ',
    );
    expect(manual).toContain(`${await countImported(EVERY_OPTION)} of ${files.length} import`);
    expect(manual).toContain(`${await countImported()} of them with no option`);
  });

  it('give the same in compact and in expanded form', async () => {
    const compact = files.filter((file) => file.includes('-compactnested'));
    expect(compact).toHaveLength(3);
    const gist = async (file: string) => {
      const outcome = await outcomeOf(file);
      return outcome instanceof TranslationRefusal ? outcome.causes : outcome.text;
    };
    for (const file of compact) expect(await gist(file.replace('compactnested', 'expanded'))).toEqual(await gist(file));
  });

  it('come back unchanged from an export', async () => {
    for (const file of files.filter((name) => !name.startsWith('oma/'))) {
      const outcome = await outcomeOf(file, EVERY_OPTION);
      if (outcome instanceof TranslationRefusal) continue;
      expect((await imported(exportOdrl(outcome.agreements).document)).text, file).toBe(outcome.text);
    }
  });
});
