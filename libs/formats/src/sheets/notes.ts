const MOST_NOTES = 30;

/** What a reader passed over or took for granted, which the file's sender should hear of. */
export class Notes {
  private readonly byKind = new Map<string, string>();

  /** Only the first of a kind is kept, since a file may have one in every row. */
  first(kind: string, words: () => string): void {
    if (this.byKind.has(kind)) return;
    if (this.byKind.size < MOST_NOTES) this.byKind.set(kind, words());
    else this.byKind.set('more', 'there are more notes than these');
  }

  add(words: string): void {
    this.first(words, () => words);
  }

  all(): string[] {
    return [...this.byKind.values()];
  }
}
