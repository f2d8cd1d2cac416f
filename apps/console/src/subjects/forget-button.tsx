import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useSession } from '../service/session.js';
import { href, navigate } from '../shell/router.js';
import { Confirm } from '../ui/dialog.js';
import { Notice } from '../ui/states.js';

/** Afterwards the page is the alias's, since the name is nobody's. */
export function ForgetButton({ subject, alias }: { subject: string; alias: string }): VNode {
  const { api } = useSession();
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <button class="danger" onClick={() => setAsking(true)}>
        Forget
      </button>
      {isAsking && (
        <Confirm
          title={`Forget ${subject}?`}
          verb="Forget for good"
          onClose={() => setAsking(false)}
          onConfirm={() => api.forget(alias).then(() => navigate(['subjects', alias]))}
        >
          Their leases end, they leave every group, and nothing ties their history to their name. If they come back,
          they own nothing. This cannot be undone. If they asked for their data, run <code>accpl subject-export</code>{' '}
          first.
        </Confirm>
      )}
    </>
  );
}

export function ForgottenNotice({ alias }: { alias: string }): VNode {
  return (
    <Notice tone="info">
      <p>
        This subject is forgotten, so only an alias is left.{' '}
        <a href={href(['agreements'], { subject: alias })}>Agreements that list it</a> stay until they are revoked.
      </p>
    </Notice>
  );
}
