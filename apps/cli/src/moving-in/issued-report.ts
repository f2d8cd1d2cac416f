import { printName } from '#accpl';
import type { Schemas } from '#client';
import { assetText, warningLines } from '../agreement-lines.js';
import { type JsonOption, plural, print, printJson, printLines } from '../output.js';

/** A longer file gets a line only for an agreement with a warning. */
const MOST_LISTED = 100;

/** Prints what a file's batches did, as each is answered. */
export class IssuedReport {
  count = 0;
  private created = 0;
  /** The last JSON item, which waits to learn whether a comma follows it. */
  private held?: string;

  constructor(
    private readonly total: number,
    private readonly options: JsonOption,
  ) {}

  add(items: readonly Schemas['IssuedAgreement'][]): void {
    for (const { created, ...saved } of items) {
      this.count++;
      if (created) this.created++;
      if (this.options.json) this.addJson(saved);
      else if (this.total <= MOST_LISTED || (created && saved.warnings.length > 0))
        linesOf(saved, created).forEach(print);
    }
  }

  end(): void {
    if (this.held !== undefined) printLines(`${this.held}\n]`);
    if (this.options.json || this.total === 1 || this.count === 0) return;
    const present = this.count - this.created;
    const others = present === 0 ? '' : `; ${plural(present, 'was', 'were')} there already`;
    print(`Issued ${plural(this.created, 'agreement')}${others}`);
  }

  private addJson(saved: Schemas['SavedAgreement']): void {
    if (this.total === 1) return printJson(saved);
    printLines(this.held === undefined ? '[' : `${this.held},`);
    this.held = `  ${JSON.stringify(saved, null, 2).replaceAll('\n', '\n  ')}`;
  }
}

function linesOf(saved: Schemas['SavedAgreement'], created: boolean): string[] {
  const name = `${saved.guard ? 'Guard' : 'Agreement'} ${printName(saved.id)} about ${assetText(saved)}`;
  return created
    ? [`${name} is issued (version ${saved.version})`, ...warningLines(saved.warnings)]
    : [`${name} is already there (version ${saved.version}), so nothing changed`];
}
