/**
 * A map that only grows, with its first entry held inline. Most agreements have one policy and one user, and an
 * empty Map alone takes about 200 bytes, which a replay would pay twice for each of a million agreements.
 */
export class SmallMap<Value> implements Iterable<[string, Value]> {
  private firstKey: string | undefined = undefined;
  private firstValue: Value | undefined = undefined;
  private rest: Map<string, Value> | undefined = undefined;

  get(key: string): Value | undefined {
    return key === this.firstKey ? this.firstValue : this.rest?.get(key);
  }

  set(key: string, value: Value): void {
    this.firstKey ??= key;
    if (key === this.firstKey) this.firstValue = value;
    else (this.rest ??= new Map()).set(key, value);
  }

  values(): Value[] {
    if (this.firstKey === undefined) return [];
    const first = this.firstValue as Value;
    return this.rest ? [first, ...this.rest.values()] : [first];
  }

  *[Symbol.iterator](): Iterator<[string, Value]> {
    if (this.firstKey !== undefined) yield [this.firstKey, this.firstValue as Value];
    if (this.rest) yield* this.rest;
  }
}
