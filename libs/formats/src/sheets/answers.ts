import { InputError } from '#accpl';

export const DATE_ORDERS = ['day-first', 'month-first', 'year-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** What a file may leave open, for its sender to say. */
export interface Answers {
  readonly dateOrder?: DateOrder;
  /** Of the times that have none. */
  readonly timeZone?: string;
  readonly encoding?: string;
  /** What to do with lines that look like a title, a heading or a total. */
  readonly labels?: 'skip' | 'keep';
}

/** The file is sound but has two readings. The command names the flag that answers it, and the console asks. */
export class Question extends InputError {
  constructor(
    readonly about: keyof Answers,
    message: string,
    line?: number,
  ) {
    super('ambiguous_file', line === undefined ? message : `line ${line}: ${message}`, { line });
  }
}
