import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { layOut } from '../agreements/agreement-text.js';
import { PlainEnglish } from '../agreements/plain-english.js';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { StoredAgreement } from '../service/types.js';
import { href } from '../shell/router.js';
import { Card, Page } from '../ui/layout.js';
import { Empty, Loaded, Notice } from '../ui/states.js';
import { WriteButton } from '../ui/write-button.js';
import { CodeEditor } from './code-editor.js';
import { readDraft } from './draft.js';
import { ReviewCard } from './review-card.js';
import { SaveButton } from './save-button.js';
import { StartingPoints } from './starting-points.js';
import { TryCard } from './try-card.js';
import { DraftMark } from './unsaved-notices.js';
import { afterSaving, BLANK, keepUnsaved, readUnsaved, type Unsaved } from './unsaved.js';

const TYPING_PAUSE_MS = 150;

export function EditorScreen({ id }: { id: string | undefined }): VNode {
  const { api } = useSession();
  const original = useResource(async () => (id === undefined ? undefined : api.agreement(id)), [id]);
  return (
    <Page
      title={id === undefined ? 'New agreement' : `Amend ${id}`}
      lead={id === undefined ? 'Write one, or start from an example.' : 'A policy that keeps its id keeps its counts.'}
      actions={
        <a class="button" href={href(id === undefined ? ['agreements'] : ['agreements', id])}>
          Back
        </a>
      }
    >
      <Loaded from={original}>
        {(agreement) =>
          agreement?.status === 'revoked' ? (
            <Notice tone="warn">This agreement is revoked, so it cannot be amended.</Notice>
          ) : (
            <Editor original={agreement} />
          )
        }
      </Loaded>
    </Page>
  );
}

function Editor({ original }: { original: StoredAgreement | undefined }): VNode {
  const session = useSession();
  const saved = useMemo<Unsaved>(
    () => (original ? { ...BLANK, text: layOut(original.text), version: original.version } : BLANK),
    [original],
  );
  const [unsaved, setUnsaved] = useState(() => readUnsaved(session, original?.id) ?? saved);
  const { text } = unsaved;
  const [loaded, setLoaded] = useState({ text });
  const [draft, setDraft] = useState(() => readDraft(text, original));
  const [reviewedText, setReviewedText] = useState<string>();

  useEffect(() => {
    if (text === draft.text) return;
    const timer = setTimeout(() => setDraft(readDraft(text, original)), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);

  const isDraft = (work: Unsaved): boolean => work.text !== saved.text || work.imported.length > 0;
  const change = (next: Unsaved): void => {
    keepUnsaved(session, original?.id, isDraft(next) ? next : undefined);
    setUnsaved(next);
  };
  const load = (next: Unsaved): void => {
    change(next);
    setLoaded({ text: next.text });
  };
  // What is saved or reviewed is always what the editor shows, never the draft from before the last keystroke.
  const ready = draft.text === text ? draft.agreement : undefined;
  const save = (
    <SaveButton
      key={text}
      agreement={ready}
      original={original}
      onSaved={() => keepUnsaved(session, original?.id, afterSaving(unsaved))}
    />
  );

  return (
    <div class="columns wide-left">
      <div class="stack">
        <Card>
          {!original && <StartingPoints unsaved={unsaved} onLoad={load} />}
          <CodeEditor loaded={loaded} draft={draft} onChange={(edited) => change({ ...unsaved, text: edited })} />
          {isDraft(unsaved) && <DraftMark unsaved={unsaved} original={original} onDiscard={() => load(saved)} />}
          {draft.problems.map(({ severity, message }, index) => (
            <Notice key={index} tone={severity === 'error' ? 'bad' : 'warn'}>
              {message}
            </Notice>
          ))}
          {draft.hasComments && (
            <Notice tone="info">Comments are not saved: only the terms are. Keep a copy if you need them.</Notice>
          )}
          {(original ?? draft.agreement?.guard) ? (
            <div>
              <WriteButton
                class="primary"
                disabled={!ready || reviewedText === text}
                onClick={() => setReviewedText(text)}
              >
                {original ? 'Review changes' : 'Review and simulate'}
              </WriteButton>
            </div>
          ) : (
            save
          )}
        </Card>
        {ready && reviewedText === text && (
          <ReviewCard original={original} draft={ready}>
            {save}
          </ReviewCard>
        )}
        <Card title="In plain English">
          {draft.agreement ? (
            <PlainEnglish agreement={draft.agreement} />
          ) : (
            <Empty title="Nothing to read back">It appears once the text is a whole agreement.</Empty>
          )}
        </Card>
      </div>
      <TryCard agreement={draft.agreement} />
    </div>
  );
}
