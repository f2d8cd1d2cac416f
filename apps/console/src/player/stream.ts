import { keepLease, type AccplClient, type AccplError, type KeptLease } from '#client';
import { serviceUrl } from '../service/api.js';
import { STREAM_REQUEST } from './clip.js';
import { playClip } from './playback.js';

export type StreamState =
  | { is: 'refused'; reason: string }
  | { is: 'playing'; renewals: number; extended?: boolean }
  | { is: 'ended'; why: AccplError };

interface StreamOptions {
  device: string;
  /** Takes the seat of the subject's other stream. */
  signsOtherOut: boolean;
  stop: AbortSignal;
  onChange: (state: StreamState | undefined) => void;
}

/** Plays under a lease, until the viewer stops or the lease ends. The seat is given back either way. */
export async function streamClip(api: AccplClient, video: HTMLVideoElement, options: StreamOptions): Promise<void> {
  const { device, signsOtherOut, stop, onChange } = options;
  const ended = new AbortController();
  let lease: KeptLease | undefined;
  let renewals = 0;

  async function openLease(): Promise<KeptLease | undefined> {
    const replaces = signsOtherOut ? await otherStream(api) : undefined;
    const decision = await api.requestLicense({ ...STREAM_REQUEST, context: { device }, replaces });
    if (!decision.granted) return void onChange({ is: 'refused', reason: decision.reason });
    onChange({ is: 'playing', renewals });
    let endsAt = decision.license.leaseEndsAt;
    lease = keepLease({
      url: serviceUrl(),
      token: decision.license.token,
      onRenew: ({ leaseEndsAt }) => {
        onChange({ is: 'playing', renewals: ++renewals, extended: leaseEndsAt !== endsAt });
        endsAt = leaseEndsAt;
      },
      onEnd: (why) => {
        onChange({ is: 'ended', why });
        ended.abort();
      },
    });
    return lease;
  }

  onChange(undefined);
  try {
    await playClip(video, AbortSignal.any([stop, ended.signal]), openLease);
  } finally {
    if (lease && !ended.signal.aborted) {
      onChange(undefined);
      await lease.release();
    }
  }
}

/** Asked of the service, since that screen may be in another tab. */
async function otherStream(api: AccplClient): Promise<string | undefined> {
  const { subject, asset } = STREAM_REQUEST;
  return (await api.call('get', '/v1/leases', { query: { subject, asset, limit: 1 } })).items[0]?.id;
}
