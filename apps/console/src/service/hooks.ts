import { useEffect, useRef, useState } from 'preact/hooks';
import type { AccplClient, InputOf, PathFor, ResultOf } from '#client';
import { mayPass } from './api.js';
import { useSession } from './session.js';

export interface Resource<T> {
  /** Boxed, because `undefined` can be a loaded value. Beside an `error`, it is the last that came. */
  readonly loaded?: { readonly value: T };
  readonly error?: Error;
  readonly reload: () => void;
}

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 3000;
const asError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)));

/** For `useResource`: a value that others can change at any time, and so is never final. */
export const LIVE = (): boolean => true;

/**
 * Loads a value whenever `inputs` change, and again and again while `isPending` says that it is not final. Such
 * polling outlasts a failure that may pass, and rests while the tab is hidden.
 */
export function useResource<T>(
  load: (api: AccplClient) => Promise<T>,
  inputs: unknown[],
  isPending?: (value: T) => boolean,
): Resource<T> {
  const { api } = useSession();
  const key = JSON.stringify(inputs);
  const [state, setState] = useState<Omit<Resource<T>, 'reload'> & { key: string }>();
  const [reloads, setReloads] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const runAfter = (pauseMs: number): void => {
      const nextPauseMs = Math.min(pauseMs * 1.3, LONGEST_PAUSE_MS);
      timer = setTimeout(() => (document.hidden ? runAfter(nextPauseMs) : void run(nextPauseMs)), pauseMs);
    };
    const run = async (pauseMs: number): Promise<void> => {
      try {
        const value = await load(api);
        if (!isCurrent) return;
        setState({ key, loaded: { value } });
        if (isPending?.(value)) runAfter(pauseMs);
      } catch (error) {
        if (!isCurrent) return;
        const goesOn = isPending !== undefined && mayPass(error);
        setState((last) => ({ ...(goesOn && last?.key === key && last), key, error: asError(error) }));
        if (goesOn) runAfter(LONGEST_PAUSE_MS);
      }
    };
    void run(isPending === LIVE ? LONGEST_PAUSE_MS : FIRST_PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [key, reloads]);
  // What was loaded for other inputs is never shown, not even for one frame.
  return { ...(state?.key === key && state), reload: () => setReloads((count) => count + 1) };
}

/** The same for the answer of one route. */
export function useGet<Path extends PathFor<'get'>>(
  path: Path,
  input?: InputOf<'get', Path>,
  isPending?: (value: ResultOf<'get', Path>) => boolean,
): Resource<ResultOf<'get', Path>> {
  return useResource((api) => api.call('get', path, input), [path, input], isPending);
}

export interface Action<Arguments extends unknown[]> {
  readonly run: (...args: Arguments) => void;
  readonly isBusy: boolean;
  readonly error?: Error;
}

/** The service can answer between the two halves of a double press. */
const DOUBLE_PRESS_MS = 500;

/**
 * Something that the user starts: it runs once at a time, and keeps its error for display. One that writes is started
 * by a `WriteButton`.
 */
export function useAction<Arguments extends unknown[]>(act: (...args: Arguments) => Promise<void>): Action<Arguments> {
  const [state, setState] = useState<{ isBusy: boolean; error?: Error }>({ isBusy: false });
  // The state changes only with the next drawing, which a second press can beat.
  const isRunning = useRef(false);
  const end = (error?: Error): void => {
    isRunning.current = false;
    setState({ isBusy: false, error });
  };
  const run = (...args: Arguments): void => {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true });
    const rest = new Promise((resolve) => setTimeout(resolve, DOUBLE_PRESS_MS));
    Promise.all([act(...args), rest]).then(
      () => end(),
      (error) => end(asError(error)),
    );
  };
  return { ...state, run };
}
