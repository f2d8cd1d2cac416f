import { InputError } from '#accpl';
import type { ImportOptions, RightsDocument } from '#formats/odrl';
import { serve } from '#ledger/threads';

/** Each loads its library on first use, and only here. */
const READERS = {
  odrl: async (document: RightsDocument, options: ImportOptions) =>
    (await import('#formats/odrl')).importDocuments([document], options),
  cpix: async (bytes: Uint8Array, kids?: readonly string[]) => (await import('#drm')).readCpix(bytes, kids),
};

export type Readers = typeof READERS;
export type Task = { readonly format: keyof Readers; readonly input: unknown[] };
export type Refusal = Pick<InputError, 'code' | 'message' | 'field' | 'line' | 'column'> & { causes?: string[] };
export type Outcome = { readonly result: unknown } | { readonly refusal: Refusal };

async function outcomeOf({ format, input }: Task): Promise<Outcome> {
  try {
    return { result: await (READERS[format] as (...input: unknown[]) => Promise<unknown>)(...input) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // An error loses its own fields on the way to another thread.
    const { code, message, field, line, column, causes } = error as Refusal;
    return { refusal: { code, message, field, line, column, causes } };
  }
}

serve(outcomeOf);
