export const LAST_WRITABLE_MS = Date.parse('9999-12-31T23:59:59.999Z');

/** Neighboring events mostly share their time and their expiry, and converting either way is slow. */
function rememberingTwo<Input, Output>(convert: (input: Input) => Output): (input: Input) => Output {
  let newer: [Input, Output] | undefined;
  let older: [Input, Output] | undefined;
  return (input) => {
    if (newer && newer[0] === input) return newer[1];
    [older, newer] = [newer, older && older[0] === input ? older : [input, convert(input)]];
    return newer[1];
  };
}

export const timeOf = rememberingTwo((ms: number) => new Date(ms).toISOString());
export const msOf = rememberingTwo((time: string) => Date.parse(time));

/** An end as events hold it: null for none, or for one that RFC 3339 cannot write. */
export function endOf(ms: number): string | null {
  return ms > LAST_WRITABLE_MS ? null : timeOf(ms);
}

export function msOrNull(time: string | null): number | null {
  return time === null ? null : msOf(time);
}
