import { randomInt } from 'node:crypto';
import { PagedWords } from './paged-words.js';
import { SpillFile } from './spill-file.js';

const INDEX_BYTES = 96 * 1024 * 1024;
const FIRST_SLOTS = 1024;
/** Entries start on multiples of this, so that one word reaches 128 GiB of them. */
const ALIGNMENT = 32;
/** Most entries come whole in one read of this much. */
const USUAL_BYTES = 512;

export interface TextMap {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
  close(): void;
}

/**
 * A map from text to text in bounded memory: entries are appended to a scratch file, and found by a hash table of two
 * words a slot, the key's hash and the entry's place. A key holds no NUL.
 */
export class ScratchMap implements TextMap {
  size = 0;
  private readonly log = new SpillFile();
  private logEnd = ALIGNMENT;
  private slots: PagedWords;
  /** Random, so that no file can be made to collide. */
  private readonly seed = randomInt(2 ** 32);

  constructor(private readonly indexBytes = INDEX_BYTES) {
    this.slots = new PagedWords(2 * FIRST_SLOTS, indexBytes);
  }

  get(key: string): string | undefined {
    return this.find(key, hashOf(key, this.seed)).value;
  }

  set(key: string, value: string): void {
    const hash = hashOf(key, this.seed);
    const { slot, value: old } = this.find(key, hash);
    const entry = Buffer.from(`....${key}\0${value}`);
    entry.writeUInt32LE(entry.length);
    this.log.write(this.logEnd, entry);
    this.slots.set(slot, hash);
    this.slots.set(slot + 1, this.logEnd / ALIGNMENT);
    this.logEnd += Math.ceil(entry.length / ALIGNMENT) * ALIGNMENT;
    if (this.logEnd / ALIGNMENT >= 2 ** 32) throw new Error("A replay's scratch file cannot pass 128 GiB.");
    if (old === undefined && ++this.size > 0.35 * this.slots.length) this.grow();
  }

  *[Symbol.iterator](): Generator<[key: string, value: string]> {
    for (let slot = 0; slot < this.slots.length; slot += 2) {
      const place = this.slots.get(slot + 1) * ALIGNMENT;
      if (place === 0) continue;
      const text = this.entryAt(place);
      const split = text.indexOf('\0');
      yield [text.slice(0, split), text.slice(split + 1)];
    }
  }

  close(): void {
    this.log.close();
    this.slots.close();
  }

  private find(key: string, hash: number): { slot: number; value?: string } {
    const { slots } = this;
    for (let slot = firstSlot(slots, hash); ; slot = (slot + 2) % slots.length) {
      const place = slots.get(slot + 1) * ALIGNMENT;
      if (place === 0) return { slot };
      if (slots.get(slot) !== hash) continue;
      const text = this.entryAt(place);
      if (text[key.length] === '\0' && text.startsWith(key)) return { slot, value: text.slice(key.length + 1) };
    }
  }

  private entryAt(place: number): string {
    const start = this.log.read(place, USUAL_BYTES);
    const length = start.readUInt32LE();
    return (length <= USUAL_BYTES ? start : this.log.read(place, length)).toString('utf8', 4, length);
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new PagedWords(2 * old.length, this.indexBytes));
    for (let from = 0; from < old.length; from += 2) {
      if (old.get(from + 1) === 0) continue;
      let slot = firstSlot(slots, old.get(from));
      while (slots.get(slot + 1) !== 0) slot = (slot + 2) % slots.length;
      slots.set(slot, old.get(from));
      slots.set(slot + 1, old.get(from + 1));
    }
    old.close();
  }
}

export function hashOf(key: string, seed: number): number {
  let hash = seed;
  for (let index = 0; index < key.length; index++) {
    hash = Math.imul(hash ^ key.charCodeAt(index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return Math.imul(hash, 0x85ebca6b) >>> 0;
}

/** By the hash's high bits, so that growing reads and writes the tables in order. */
function firstSlot(slots: PagedWords, hash: number): number {
  return 2 * Math.floor((hash / 2 ** 32) * (slots.length / 2));
}
