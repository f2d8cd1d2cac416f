import { fieldError, parsePrerequisite, positiveOf, type Prerequisite, prerequisiteFromJson } from '#accpl';

export interface ContentKeyTerms {
  readonly asset: string;
  /** In lower-case hex. */
  readonly kid: string;
  /** In lower-case hex. FairPlay needs it where the playlist has none. */
  readonly iv?: string;
  readonly prerequisite: Prerequisite;
  /** A vendor's rules for the device, which are passed on unread. */
  readonly usagePolicy?: Readonly<Record<string, unknown>>;
}

export interface ContentKey extends ContentKeyTerms {
  readonly key: Buffer;
}

/** 32 hex digits, bare or as a hyphenated UUID. */
export const KID = /^(?:[0-9a-fA-F]{32}|[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12})$/;

export const BASE64_OF_16_BYTES = /^[A-Za-z\d+/]{22}(?:==)?$/;

/** 16 bytes in lower-case hex, from base64, hex or a UUID. Undefined for anything else. */
export function ivOf(text: string): string | undefined {
  if (BASE64_OF_16_BYTES.test(text)) return Buffer.from(text, 'base64').toString('hex');
  return KID.test(text) ? hexOf(text) : undefined;
}

/** Whether a film that plays with the stored key would not play with the next. */
export function replaces(next: ContentKey, stored: ContentKey): boolean {
  return !next.key.equals(stored.key) || (stored.iv !== undefined && next.iv !== stored.iv);
}

export function hexOf(kid: string): string {
  return kid.replaceAll('-', '').toLowerCase();
}

export function uuidOf(hex: string): string {
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** From text or JSON. A key is judged on a license's context alone, so nothing else may stand in it. */
export function keyPrerequisite(given: unknown): Prerequisite {
  const prerequisite =
    typeof given === 'string' ? parsePrerequisite(given) : prerequisiteFromJson(given, 'prerequisite');
  const other = prerequisite.map(positiveOf).find(({ type }) => !['oneOf', 'atMost', 'atLeast'].includes(type));
  if (!other) return prerequisite;
  throw fieldError(
    'prerequisite',
    `can hold only oneOf, atMost and atLeast, not ${other.type}: put that in the agreement`,
  );
}
