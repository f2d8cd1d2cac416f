import type { Agreement, Request } from '#accpl';
import type { VNode } from 'preact';
import { problemOf } from '../service/api.js';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas, StoredAgreement } from '../service/types.js';
import { href, navigate } from '../shell/router.js';
import { Failure, Notice } from '../ui/states.js';
import { WriteButton } from '../ui/write-button.js';
import { RequestText } from './request-text.js';

interface SaveButtonProps {
  agreement: Agreement | undefined;
  original: StoredAgreement | undefined;
  onSaved: () => void;
}

interface Conflict {
  agreement: string;
  /** Null where the check reached its bound on work. */
  request: Request | null;
}

export function SaveButton({ agreement, original, onSaved }: SaveButtonProps): VNode {
  const { api } = useSession();
  const save = useAction(async (allowConflict?: true) => {
    if (!agreement) return;
    const body = agreement as Schemas['NewAgreement'];
    const { id } = await (original
      ? api.amend(original.id, body, { allowConflict, ifVersion: original.version })
      : api.issue(body, { allowConflict }));
    onSaved();
    navigate(['agreements', id]);
  });
  const conflicts = problemOf(save.error, 'agreement_conflict')?.conflicts as Conflict[] | undefined;
  const isStale = problemOf(save.error, 'version_mismatch') !== undefined;

  return (
    <>
      {conflicts ? (
        <Notice tone="warn">
          <strong>
            One agreement {conflicts.some(({ request }) => request) ? 'permits' : 'may permit'} what an exclusive one
            forbids.
          </strong>
          {conflicts.map((conflict) => (
            <ConflictText key={conflict.agreement} {...conflict} />
          ))}
          <p>If you go on, the exclusive agreement wins and such requests are refused.</p>
        </Notice>
      ) : (
        <Failure
          error={
            isStale
              ? new Error(
                  'Someone else amended this agreement meanwhile. Reload the page to review your draft against their version.',
                )
              : save.error
          }
        />
      )}
      <div>
        <WriteButton
          class={conflicts ? 'danger' : 'primary'}
          action={save}
          disabled={!agreement}
          onClick={() => save.run(conflicts && true)}
        >
          {original ? 'Save amendment' : `Issue ${agreement?.guard ? 'guard' : 'agreement'}`}
          {conflicts && ' anyway'}
        </WriteButton>
      </div>
    </>
  );
}

function ConflictText({ agreement, request }: Conflict): VNode {
  const link = <a href={href(['agreements', agreement])}>{agreement}</a>;
  if (!request) return <p>It may conflict with {link}: the check reached its bound on work.</p>;
  return (
    <p>
      It conflicts with {link} over <RequestText request={request} />.
    </p>
  );
}
