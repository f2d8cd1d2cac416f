import type { Settings } from '#ledger/settings';
import type { ContentKey } from '../content-key.js';
import type { Term } from './term.js';

export type TokenSigner = (keys: readonly ContentKey[], term: Term) => Promise<string>;

/** A company whose servers issue Widevine, PlayReady and FairPlay licenses to whoever holds a token of ours. */
export interface Vendor {
  /** Its route is `/v1/drm/<name>`. */
  readonly name: string;
  /** The settings that turn it on, for a message. */
  readonly needs: string;
  /** Undefined where the settings leave it off. */
  signer(settings: Settings): TokenSigner | undefined;
}
