import canonicalize from 'canonicalize';

const FEW_KEYS = 16;

/** RFC 8785. A value whose keys are in order needs only JSON.stringify, which is several times faster. */
export function canonicalJson(value: object): string {
  if (isInOrder(value)) return JSON.stringify(value);
  const sorted = withSortedKeys(value);
  // Not so where keys are whole numbers, which an object keeps in an order of its own.
  if (isInOrder(sorted)) return JSON.stringify(sorted);
  // The package's types describe an ES default export, but it assigns `module.exports`.
  return (canonicalize as unknown as (input: object) => string)(value);
}

function isInOrder(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return true;
  if (Array.isArray(value)) return value.every(isInOrder);
  let previous: string | undefined;
  for (const key in value) {
    if ((previous !== undefined && key < previous) || !isInOrder((value as Record<string, unknown>)[key])) return false;
    previous = key;
  }
  return true;
}

/** The value with its keys in the order in which its canonical JSON would be read back. Parts in order are not copied. */
export function withSortedKeys<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null || isInOrder(value)) return value;
  if (Array.isArray(value)) return value.map(withSortedKeys) as Value;
  const copy: Record<string, unknown> = {};
  for (const key of sortedKeys(value)) {
    const item = withSortedKeys((value as Record<string, unknown>)[key]);
    // Assigning to this one name would set the prototype instead.
    if (key === '__proto__') Object.defineProperty(copy, key, { value: item, enumerable: true });
    else copy[key] = item;
  }
  return copy as Value;
}

/** The built-in sort sets up a kilobyte of working space, which costs more than sorting a few keys by insertion. */
function sortedKeys(value: object): string[] {
  const keys = Object.keys(value);
  if (keys.length > FEW_KEYS) return keys.sort();
  keys.forEach((key, index) => {
    let place = index;
    for (; place > 0 && (keys[place - 1] as string) > key; place--) keys[place] = keys[place - 1] as string;
    keys[place] = key;
  });
  return keys;
}
