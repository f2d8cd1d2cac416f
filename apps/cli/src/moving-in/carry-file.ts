import { LIMITS } from '#accpl';
import { type AccplClient, AccplError, type Schemas } from '#client';
import { type Answers, batchesOf, type CarriedUse, readCarriedUses, type Sheet } from '#formats/sheets';
import { warningLines } from '../agreement-lines.js';
import { aboutItem } from './batch-problem.js';
import { PartLoad } from './part-load.js';
import { inputName } from '../input.js';
import { type JsonOption, plural, printNote, report } from '../output.js';
import { ProgressBar } from '../progress-bar.js';
import { withService } from '../remote.js';
import { readSheetFile } from '../sheet-file.js';

export interface CarryOptions extends JsonOption, Answers {
  file: string;
  replace?: boolean;
  dryRun?: boolean;
}

/** One request: some rows of one agreement, each with its index in the file. */
interface Batch {
  readonly agreement: string;
  readonly rows: readonly (Schemas['CarriedUse'] & { readonly index: number })[];
}

interface Totals {
  carried: number;
  readonly warnings: Map<string, Schemas['Warning']>;
}

/** Half of what the route takes, since licenses wait while a batch is written. */
const BATCH = { items: 5000, bytes: LIMITS.bodyBytes / 8 };
/** A file may have an agreement for each row, and the service commits requests together that arrive together. */
const AT_ONCE = { requests: 32, rows: BATCH.items };
const MOST_WARNINGS = 100;

export async function carryFile(options: CarryOptions): Promise<void> {
  const sheet = await readSheetFile(options.file, (bytes, how) => readCarriedUses(bytes, Date.now(), how), options);
  const batches = batchesByAgreement(sheet);
  await withService(async (client) => {
    let totals = await send(client, sheet, batches, { ...options, dryRun: true });
    if (!options.dryRun && totals.carried > 0) totals = await send(client, sheet, batches, options);
    const { carried } = totals;
    const [unchanged, warnings] = [sheet.count - carried, [...totals.warnings.values()]];
    const others = unchanged === 0 ? '' : `; ${plural(unchanged, 'was', 'were')} there already`;
    report(options, { carried, unchanged, warnings }, () => [
      `${options.dryRun ? 'Would carry' : 'Carried'} ${plural(carried, 'row')}${others}`,
      ...warningLines(warnings),
    ]);
  });
}

function batchesByAgreement(sheet: Sheet<CarriedUse>): Batch[] {
  const byAgreement = new Map<string, Batch['rows'][number][]>();
  let index = 0;
  for (const { agreement, ...use } of sheet.rows()) {
    const row = { ...use, index: index++ };
    if (!byAgreement.get(agreement)?.push(row)) byAgreement.set(agreement, [row]);
  }
  return [...byAgreement].flatMap(([agreement, all]) =>
    [...batchesOf(all, BATCH)].map((rows) => ({ agreement, rows })),
  );
}

async function send(
  client: AccplClient,
  sheet: Sheet<CarriedUse>,
  batches: readonly Batch[],
  { file, replace, dryRun }: CarryOptions,
): Promise<Totals> {
  const totals: Totals = { carried: 0, warnings: new Map() };
  const load = new PartLoad(sheet);

  async function sendOne({ agreement, rows }: Batch): Promise<void> {
    const items = rows.map(({ index, ...use }) => use);
    const { carried, warnings } = await load.track(
      rows.map(({ index }) => index),
      client.carryUses(agreement, { items, replace }, { dryRun }),
    );
    totals.carried += carried;
    for (const warning of warnings)
      if (totals.warnings.size < MOST_WARNINGS) totals.warnings.set(warning.detail, warning);
  }

  function located(error: unknown, { rows }: Batch): unknown {
    if (!(error instanceof AccplError)) return error;
    const placeOf = (index: number): string => `${inputName(file)}: line ${sheet.lineOf(rows[index]?.index ?? 0)}`;
    const isAboutAgreement = error.code.startsWith('agreement_') || error.code === 'invalid_argument';
    return isAboutAgreement
      ? new AccplError(error.code, `${placeOf(0)}: ${error.message}`, error)
      : aboutItem(error, placeOf);
  }

  const progress = new ProgressBar(dryRun ? 'Checking' : 'Carrying');
  for (const round of roundsOf(batches)) {
    const results = await Promise.allSettled(round.map(sendOne));
    for (const [at, batch] of round.entries()) {
      const result = results[at];
      if (result?.status !== 'rejected') continue;
      progress.clear();
      if (dryRun) printNote('Nothing was carried.');
      else load.printStop('row');
      throw located(result.reason, batch);
    }
    progress.update(load.done, sheet.count);
  }
  progress.clear();
  return totals;
}

/** The batches that are sent side by side. */
function* roundsOf(batches: readonly Batch[]): Generator<Batch[]> {
  let [round, rows] = [[] as Batch[], 0];
  for (const batch of batches) {
    if (round.length === AT_ONCE.requests || rows + batch.rows.length > AT_ONCE.rows) {
      yield round;
      [round, rows] = [[], 0];
    }
    round.push(batch);
    rows += batch.rows.length;
  }
  yield round;
}
