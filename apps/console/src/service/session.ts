import type { AccplClient } from '#client';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Caller } from './types.js';

export interface Session {
  readonly api: AccplClient;
  readonly caller: Caller;
  /** Whether this instance has an agreement on the test clip, as `accpl demo` does. */
  readonly hasClip: boolean;
  /** The editor's drafts that are too large for the tab's storage. */
  readonly unsavedTexts: Map<string, string>;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('This screen needs a signed-in user.');
  return session;
}
