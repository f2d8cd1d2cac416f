import { AccplError } from '#client';
import { linesWhere, type Sheet } from '#formats/sheets';
import { plural, printNote } from '../output.js';

const FATES = ['Not done', 'Done', 'Not answered, so perhaps done'];
const [DONE, UNANSWERED] = [1, 2];

/** What became of each row of a file that is sent in several requests, for when one of them fails. */
export class PartLoad {
  done = 0;
  private readonly fates: Uint8Array;

  constructor(private readonly sheet: Pick<Sheet<unknown>, 'count' | 'lines'>) {
    this.fates = new Uint8Array(sheet.count);
  }

  /** Awaits the request that holds the rows at these indexes. */
  async track<Answer>(indexes: readonly number[], request: Promise<Answer>): Promise<Answer> {
    const setFate = (fate: number): void => indexes.forEach((index) => (this.fates[index] = fate));
    try {
      const answer = await request;
      setFate(DONE);
      this.done += indexes.length;
      return answer;
    } catch (error) {
      if (!(error instanceof AccplError) || (error.status ?? 500) >= 500) setFate(UNANSWERED);
      throw error;
    }
  }

  printStop(noun: string): void {
    if (!this.fates.some(Boolean)) return printNote('Nothing was changed.');
    const count = `${this.done.toLocaleString('en-US')} of ${plural(this.sheet.count, noun)}`;
    printNote(`Stopped after ${count}. Running it again is safe.`);
    for (const [fate, words] of FATES.entries()) {
      const lines = linesWhere(this.sheet, (index) => this.fates[index] === fate);
      if (lines) printNote(`  ${words}: ${lines}`);
    }
  }
}
