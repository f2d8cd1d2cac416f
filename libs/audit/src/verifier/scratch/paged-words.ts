import { SpillFile } from './spill-file.js';

const PAGE_WORDS = 256;
const PAGE_BYTES = 4 * PAGE_WORDS;

/** An array of 32-bit words that starts as zeros. What does not fit in memory is paged to a scratch file. */
export class PagedWords {
  private readonly words: Uint32Array;
  /** The page in each frame of memory. */
  private readonly pages: Uint32Array;
  private readonly isChanged: Uint8Array;
  private readonly file = new SpillFile();

  constructor(
    readonly length: number,
    maxBytes: number,
  ) {
    const frames = Math.ceil(Math.min(4 * length, maxBytes) / PAGE_BYTES);
    this.words = new Uint32Array(frames * PAGE_WORDS);
    this.pages = Uint32Array.from({ length: frames }, (_, frame) => frame);
    this.isChanged = new Uint8Array(frames);
  }

  get(index: number): number {
    return this.words[this.placeOf(index)] ?? 0;
  }

  set(index: number, word: number): void {
    const place = this.placeOf(index);
    this.words[place] = word;
    this.isChanged[Math.floor(place / PAGE_WORDS)] = 1;
  }

  close(): void {
    this.file.close();
  }

  private placeOf(index: number): number {
    const page = Math.floor(index / PAGE_WORDS);
    const frame = page % this.pages.length;
    if (this.pages[frame] !== page) {
      const bytes = new Uint8Array(this.words.buffer, frame * PAGE_BYTES, PAGE_BYTES);
      if (this.isChanged[frame]) this.file.write((this.pages[frame] ?? 0) * PAGE_BYTES, bytes);
      bytes.set(this.file.read(page * PAGE_BYTES, PAGE_BYTES));
      this.pages[frame] = page;
      this.isChanged[frame] = 0;
    }
    return frame * PAGE_WORDS + (index % PAGE_WORDS);
  }
}
