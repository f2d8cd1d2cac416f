import { Play } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { DecisionNotice } from '../decisions/outcome.js';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Decision } from '../service/types.js';
import { href } from '../shell/router.js';
import { Card, Facts, Page } from '../ui/layout.js';
import { Empty, Failure } from '../ui/states.js';
import { WriteButton } from '../ui/write-button.js';
import { CLIP_REQUEST } from './clip.js';
import { ClipScreen } from './clip-screen.js';
import { playClip } from './playback.js';
import { StreamCard } from './stream-card.js';

export function PlayerScreen(): VNode {
  const { api, caller, hasClip } = useSession();
  const video = useRef<HTMLVideoElement>(null);
  const [decisions, setDecisions] = useState<Decision[]>([]);
  const leaving = useMemo(() => new AbortController(), []);
  useEffect(() => () => leaving.abort(), []);

  const play = useAction(async (wantsLicense: boolean) => {
    if (!video.current) return;
    await playClip(video.current, leaving.signal, async () => {
      if (!wantsLicense) return {};
      const decision = await api.requestLicense(CLIP_REQUEST);
      setDecisions((earlier) => [decision, ...earlier]);
      return decision.license ?? undefined;
    });
  });

  if (!hasClip) {
    return (
      <Page title="Player">
        <Card>
          <Empty title="No clip here">
            Run <code>accpl demo</code> for an instance with an encrypted test clip.
          </Empty>
        </Card>
      </Page>
    );
  }
  return (
    <Page
      title="Player"
      lead="An encrypted clip in an unmodified Shaka Player. Each play asks for a license, and trades its token for the key."
    >
      <div class="columns wide-left">
        <Card>
          <ClipScreen video={video} label="The test clip" isPlaying={play.isBusy} />
          <div class="row">
            <WriteButton class="primary" action={play} onClick={() => play.run(true)}>
              <Play /> Play
            </WriteButton>
            <button disabled={play.isBusy} onClick={() => play.run(false)}>
              Try without a license
            </button>
          </div>
          <Failure error={play.error} />
        </Card>
        <Card title="License requests">
          <Facts of={{ Subject: CLIP_REQUEST.subject, Action: CLIP_REQUEST.action, Asset: CLIP_REQUEST.asset }} />
          {decisions.length === 0 && <Empty title="None yet">The demo allows two plays, and refuses the third.</Empty>}
          {decisions.map((decision) => (
            <DecisionNotice key={decision.position} decision={decision}>
              {caller.role === 'admin' && (
                <a class="nowrap" href={href(['decisions', decision.position ?? ''])}>
                  See why
                </a>
              )}
            </DecisionNotice>
          ))}
        </Card>
      </div>
      <div>
        <h2>One stream at a time</h2>
        <p class="muted">
          Bob’s plan allows one stream. A screen renews its lease as it plays, and releases it when it stops or the page
          closes.
        </p>
      </div>
      <div class="columns">
        <StreamCard device="TV" />
        <StreamCard device="Laptop" />
      </div>
    </Page>
  );
}
