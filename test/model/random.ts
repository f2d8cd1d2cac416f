import { createHash } from 'node:crypto';

/** Marsaglia's xorshift128. Each case has a stream of its own, so that it can be made again from its seed and index. */
export class Random {
  private readonly state: [number, number, number, number];

  constructor(seed: number, index: number) {
    const digest = createHash('sha256').update(`${seed}:${index}`).digest();
    this.state = [digest.readInt32LE(0), digest.readInt32LE(4), digest.readInt32LE(8), digest.readInt32LE(12)];
  }

  private fraction() {
    const { state } = this;
    const mixed = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    state[3] ^= (state[3] >>> 19) ^ mixed ^ (mixed >>> 8);
    return (state[3] >>> 0) / 2 ** 32;
  }

  chance(probability: number) {
    return this.fraction() < probability;
  }

  /** Both ends included. */
  between(least: number, most: number) {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.between(0, items.length - 1)]!;
  }

  several<Item>(least: number, most: number, make: () => Item) {
    return Array.from({ length: this.between(least, most) }, make);
  }

  /** At least one, none twice, in any order. */
  some<Item>(items: readonly Item[], most: number) {
    return [...new Set(this.several(1, most, () => this.pick(items)))];
  }
}
