export interface BatchLimits {
  readonly items: number;
  /** Of the batch as a JSON list. An item that is larger goes alone. */
  readonly bytes: number;
}

/** Splits items, in order, into batches that each fit one request. */
export function* batchesOf<Item>(items: Iterable<Item>, most: BatchLimits): Generator<Item[]> {
  const encoder = new TextEncoder();
  let batch: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    const json = JSON.stringify(item);
    const size = (/^[ -~]*$/.test(json) ? json.length : encoder.encode(json).length) + 1;
    if (batch.length === most.items || (batch.length > 0 && bytes + size > most.bytes)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(item);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}
