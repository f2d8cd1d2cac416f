import { MonitorPlay, Square } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { errorWords } from '../service/error-words.js';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { counted, humanize } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Failure, Notice } from '../ui/states.js';
import { WriteButton } from '../ui/write-button.js';
import { ClipScreen } from './clip-screen.js';
import { streamClip, type StreamState } from './stream.js';

/** One of a subscriber's screens. It knows of the others only what the service tells it. */
export function StreamCard({ device }: { device: string }): VNode {
  const { api } = useSession();
  const video = useRef<HTMLVideoElement>(null);
  const stopping = useRef<AbortController>(null);
  const [state, onChange] = useState<StreamState>();
  const stop = (): void => stopping.current?.abort();
  useEffect(() => stop, []);

  const stream = useAction(async (signsOtherOut: boolean) => {
    if (!video.current) return;
    stopping.current = new AbortController();
    await streamClip(api, video.current, { device, signsOtherOut, stop: stopping.current.signal, onChange });
  });

  return (
    <Card title={device}>
      <ClipScreen video={video} label={`The clip on the ${device}`} isPlaying={state?.is === 'playing'} loop />
      <div class="row">
        {stream.isBusy ? (
          <WriteButton onClick={stop}>
            <Square /> Stop
          </WriteButton>
        ) : (
          <WriteButton action={stream} onClick={() => stream.run(false)}>
            <MonitorPlay /> Stream
          </WriteButton>
        )}
        {!stream.isBusy && state?.is === 'refused' && state.reason === 'limit_reached' && (
          <WriteButton class="primary" action={stream} onClick={() => stream.run(true)}>
            Sign the other screen out
          </WriteButton>
        )}
      </div>
      {state && (
        <Notice tone={state.is === 'playing' ? 'good' : 'warn'}>
          <p>{describe(state)}</p>
        </Notice>
      )}
      <Failure error={stream.error} />
    </Card>
  );
}

function describe(state: StreamState): string {
  switch (state.is) {
    case 'playing':
      if (state.renewals === 0) return 'Streaming. The lease has had no renewal yet.';
      return `Streaming. The lease has had ${counted(state.renewals, 'renewal')}. ${
        state.extended ? 'The last one moved its end.' : 'The last one gave a new token, but could not move its end.'
      }`;
    case 'refused':
      return state.reason === 'limit_reached'
        ? 'Refused. Another screen is streaming. Signed out, it stops at its next renewal.'
        : `Refused. ${humanize(state.reason)}.`;
    case 'ended':
      return state.why.problem?.reason === 'lease_ended'
        ? 'Signed out. The lease was replaced or released elsewhere.'
        : `Stopped. ${errorWords(state.why)}`;
  }
}
