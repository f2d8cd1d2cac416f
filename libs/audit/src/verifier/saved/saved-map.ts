import { randomInt } from 'node:crypto';
import { PagedWords } from '../scratch/paged-words.js';
import { hashOf, ScratchMap, type TextMap } from '../scratch/scratch-map.js';
import { BLOCK_OVERHEAD, type BlockFile } from './block-file.js';

/** A slot is a key's hash, and its entry's place in two words. An empty one is zeros. */
const SLOT_WORDS = 3;
const PAGE_SLOTS = 64;
const PAGE_WORDS = PAGE_SLOTS * SLOT_WORDS;
const FULLNESS = 0.6;
/** A table takes in each older one that is not this many times larger, so a lookup has only a few to try. */
const GROWTH = 3;
const CACHED_PAGES = 32_768;
const BUILDING_BYTES = 64 * 1024 * 1024;

/** A hash table, in pages that follow each other from `place`. It never changes. */
interface Table {
  readonly place: number;
  readonly slots: number;
  readonly entries: number;
}

export interface MapIndex {
  readonly seed: number;
  /** Newest first. */
  readonly tables: readonly Table[];
}

/** A map that is read from its file as it is needed. What is set stays in scratch until `save` appends it. */
export class SavedMap implements TextMap {
  private readonly changes = new ScratchMap();
  private readonly pages = new Map<number, Buffer>();

  constructor(
    private readonly file: BlockFile,
    private readonly index: MapIndex = { seed: randomInt(2 ** 32), tables: [] },
  ) {}

  get(key: string): string | undefined {
    return this.changes.get(key) ?? this.saved(key);
  }

  set(key: string, value: string): void {
    this.changes.set(key, value);
  }

  /** Gives the index with which to open the map again, once the file has committed. */
  save(): MapIndex {
    const { seed } = this.index;
    const [kept, merged] = [[...this.index.tables], [] as Table[]];
    let most = this.changes.size;
    if (most === 0) return this.index;
    while (kept[0] && kept[0].entries < GROWTH * most) {
      most += kept[0].entries;
      merged.push(...kept.splice(0, 1));
    }
    const slots = PAGE_SLOTS * Math.ceil(most / FULLNESS / PAGE_SLOTS);
    const words = new PagedWords(slots * SLOT_WORDS, BUILDING_BYTES);
    try {
      let entries = 0;
      for (const [key, value] of this.changes) {
        entries += this.insert(words, hashOf(key, seed), this.file.append(Buffer.from(`${key}\0${value}`)));
      }
      for (const table of merged) {
        for (let slot = 0; slot < table.slots; slot++) {
          const { hash, place } = this.slotOf(table, slot);
          if (place !== 0) entries += this.insert(words, hash, place);
        }
      }
      return { seed, tables: [{ place: this.appendPages(words), slots, entries }, ...kept] };
    } finally {
      words.close();
    }
  }

  close(): void {
    this.changes.close();
  }

  private saved(key: string): string | undefined {
    const sought = hashOf(key, this.index.seed);
    for (const table of this.index.tables) {
      for (let slot = firstSlot(sought, table.slots); ; slot = (slot + 1) % table.slots) {
        const { hash, place } = this.slotOf(table, slot);
        if (place === 0) break;
        const entry = hash === sought ? this.file.read(place).toString() : '';
        if (entry[key.length] === '\0' && entry.startsWith(key)) return entry.slice(key.length + 1);
      }
    }
    return undefined;
  }

  private slotOf(table: Table, slot: number): { hash: number; place: number } {
    const pagePlace = table.place + Math.floor(slot / PAGE_SLOTS) * (BLOCK_OVERHEAD + 4 * PAGE_WORDS);
    if (this.pages.size === CACHED_PAGES) this.pages.clear();
    let page = this.pages.get(pagePlace);
    if (!page) this.pages.set(pagePlace, (page = this.file.read(pagePlace)));
    const at = 4 * SLOT_WORDS * (slot % PAGE_SLOTS);
    return { hash: page.readUInt32LE(at), place: page.readUInt32LE(at + 4) + page.readUInt32LE(at + 8) * 2 ** 32 };
  }

  /** Newer entries go in first, so one whose key is there already is out of date. Gives how many it added. */
  private insert(words: PagedWords, hash: number, place: number): 0 | 1 {
    let at = SLOT_WORDS * firstSlot(hash, words.length / SLOT_WORDS);
    for (; ; at = (at + SLOT_WORDS) % words.length) {
      const other = words.get(at + 1) + words.get(at + 2) * 2 ** 32;
      if (other === 0) break;
      if (words.get(at) === hash && this.keyAt(other).equals(this.keyAt(place))) return 0;
    }
    words.set(at, hash);
    words.set(at + 1, place % 2 ** 32);
    words.set(at + 2, Math.floor(place / 2 ** 32));
    return 1;
  }

  private keyAt(place: number): Buffer {
    const entry = this.file.read(place);
    return entry.subarray(0, entry.indexOf(0));
  }

  private appendPages(words: PagedWords): number {
    let first = 0;
    for (let start = 0; start < words.length; start += PAGE_WORDS) {
      const page = Buffer.allocUnsafe(4 * PAGE_WORDS);
      for (let word = 0; word < PAGE_WORDS; word++) page.writeUInt32LE(words.get(start + word), 4 * word);
      const place = this.file.append(page);
      first ||= place;
    }
    return first;
  }
}

/** By the hash's high bits, so that a merge reads and writes its tables in order. */
function firstSlot(hash: number, slots: number): number {
  return Math.floor((hash / 2 ** 32) * slots);
}
