import type { TokenEvent } from '#licensing';

export interface Term {
  /** From when, and until when, the vendor may take the token. */
  readonly from: Date;
  readonly until: Date;
  /** Only an offline license can lack it. */
  readonly playbackEnds?: Date;
  /** The device may keep the vendor's license. */
  readonly offline?: true;
}

/** The vendor's clock may be behind ours, and a token is used at once. */
const CLOCK_ALLOWANCE_MS = 60_000;

/** It follows from the event alone, so asking again later buys no more time. */
export function termOf({ time, data: { license, endsAt } }: TokenEvent, playbackMs: number): Term {
  const timeMs = Date.parse(time);
  // An event with no `endsAt` at all shows only that the permission lasts as long as its token.
  const permissionEndsMs = endsAt === null ? Infinity : Date.parse(endsAt ?? license.expiresAt);
  // A device that is offline cannot come back each day.
  const endsMs = license.offline ? permissionEndsMs : Math.min(permissionEndsMs, timeMs + playbackMs);
  return {
    from: new Date(timeMs - CLOCK_ALLOWANCE_MS),
    until: new Date(license.expiresAt),
    playbackEnds: endsMs === Infinity ? undefined : new Date(endsMs),
    offline: license.offline,
  };
}
