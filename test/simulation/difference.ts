const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** The first place where `actual` is not as expected. Unless `isWhole`, its objects may have further fields. */
export function differenceOf(expected: unknown, actual: unknown, path: string, isWhole = false): string | undefined {
  if (expected === actual) return undefined;
  if (!isObject(expected) || !isObject(actual) || (Array.isArray(expected) && expected.length !== actual.length)) {
    return `${path} should be ${JSON.stringify(expected)}, and is ${JSON.stringify(actual)}`;
  }
  for (const field of Object.keys(isWhole ? { ...expected, ...actual } : expected)) {
    const difference = differenceOf(expected[field], actual[field], `${path}.${field}`, isWhole);
    if (difference) return difference;
  }
  return undefined;
}

/** The rules leave lint and conflict warnings to the handler, and the model has fingerprints of its own. */
export function differenceOfEvents(expected: any, actual: any) {
  const comparable = (event: any) =>
    event && { ...event, data: { ...event.data, warnings: undefined, idempotency: event.data.idempotency?.key } };
  return differenceOf(comparable(expected), comparable(actual), `event ${expected.position}`, true);
}
