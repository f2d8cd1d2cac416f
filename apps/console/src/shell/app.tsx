import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { hasClipAgreement } from '../player/clip.js';
import { ConsoleClient } from '../service/api.js';
import { useAction } from '../service/hooks.js';
import { SessionContext, type Session } from '../service/session.js';
import { Loading } from '../ui/states.js';
import { Shell } from './shell.js';
import { SignIn } from './sign-in.js';

// Session storage is this tab's alone, and is gone when the tab closes.
const STORAGE_NAME = 'accpl-key';

export function App(): VNode {
  const [session, setSession] = useState<Session>();
  const [isRestoring, setRestoring] = useState(sessionStorage.getItem(STORAGE_NAME) !== null);
  const [wasRejected, setRejected] = useState(false);

  const signOut = (becauseRejected: boolean): void => {
    // The editor's drafts go too, unless it is not the user who leaves.
    if (becauseRejected) sessionStorage.removeItem(STORAGE_NAME);
    else sessionStorage.clear();
    setSession(undefined);
    setRejected(becauseRejected);
  };
  const signIn = useAction(async (key: string) => {
    setRejected(false);
    try {
      if (!/^[!-~]+$/.test(key))
        throw new Error('An API key holds only ASCII characters, and no space. Copy it again.');
      const api = new ConsoleClient(key, () => signOut(true));
      const caller = await api.call('get', '/v1/me');
      const hasClip = await hasClipAgreement(api, caller);
      sessionStorage.setItem(STORAGE_NAME, key);
      setSession({ api, caller, hasClip, unsavedTexts: new Map() });
    } finally {
      setRestoring(false);
    }
  });
  useEffect(() => {
    const key = sessionStorage.getItem(STORAGE_NAME);
    if (key !== null) signIn.run(key);
  }, []);

  if (isRestoring) {
    return (
      <main>
        <Loading />
      </main>
    );
  }
  if (!session) {
    const error = wasRejected ? new Error('That API key is unknown, or has been revoked.') : signIn.error;
    return <SignIn onKey={signIn.run} isBusy={signIn.isBusy} error={error} />;
  }
  return (
    <SessionContext.Provider value={session}>
      <Shell onSignOut={() => signOut(false)} />
    </SessionContext.Provider>
  );
}
