import { InputError, quote as quoteWhole } from '#accpl';
import { IMPORT_LIMITS } from './limits.js';

type RefusalCode = 'import_refused' | 'export_refused';

/** A translation, in either direction, that could not be exact. Each cause names its place and its construct. */
export class TranslationRefusal extends InputError {
  constructor(
    code: RefusalCode,
    readonly causes: readonly string[],
  ) {
    super(code, causes.join('\n'));
  }
}

/** Collects every cause and note of one translation, so that a user can mend a document in one pass. */
export class Report {
  readonly causes = new Set<string>();
  readonly notes = new Set<string>();
  private steps = 0;

  constructor(private readonly code: RefusalCode) {}

  refuse(place: string, cause: string): void {
    if (this.causes.size >= IMPORT_LIMITS.causes) {
      throw new TranslationRefusal(this.code, [...this.causes, `stopped after ${IMPORT_LIMITS.causes} causes`]);
    }
    this.causes.add(sentence(place, cause));
  }

  note(place: string, note: string): void {
    this.notes.add(sentence(place, note));
  }

  /** Runs a check that throws on bad input, and keeps its complaint as a cause. */
  attempt<T>(place: string, check: () => T): T | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof TranslationRefusal) throw error;
      this.refuse(place, error.message);
      return undefined;
    }
  }

  spend(place: string, steps: number): void {
    this.steps += steps;
    if (this.steps > IMPORT_LIMITS.steps) {
      this.abort(place, `the rules multiply out beyond the limit of ${IMPORT_LIMITS.steps} steps; split the document`);
    }
  }

  abort(place: string, cause: string): never {
    this.refuse(place, cause);
    throw this.refusal();
  }

  refusal(): TranslationRefusal {
    return new TranslationRefusal(this.code, [...this.causes]);
  }
}

export function invalid(message: string): InputError {
  return new InputError('import_refused', message);
}

/** A place within another, such as `policy "p", permission 2`. */
export function within(outer: string, inner: string): string {
  return outer === '' ? inner : `${outer}, ${inner}`;
}

/** Long enough to show an IRI whole. */
export function quote(text: string): string {
  return quoteWhole(text.length > 200 ? `${text.slice(0, 200)}…` : text);
}

/** Parsers repeat a document's text in their messages, and those go to terminals. */
function sentence(place: string, text: string): string {
  return (place === '' ? text : `${place}: ${text}`).replace(/[\p{Cc}\p{Bidi_Control}]+/gu, ' ');
}
