import { useEffect, useState } from 'preact/hooks';

export interface Resource<T> {
  /** Boxed, because `undefined` can be a loaded value. */
  readonly loaded?: { readonly value: T };
  readonly error?: Error;
  readonly reload: () => void;
}

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 3000;
const asError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)));

/** Loads a value whenever `inputs` change, and again and again while `isPending` says that it is not final. */
export function useResource<T>(
  load: () => Promise<T>,
  inputs: unknown[],
  isPending?: (value: T) => boolean,
): Resource<T> {
  const key = JSON.stringify(inputs);
  const [state, setState] = useState<Omit<Resource<T>, 'reload'> & { key: string }>();
  const [reloads, setReloads] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const run = async (pauseMs: number): Promise<void> => {
      try {
        const value = await load();
        if (!isCurrent) return;
        setState({ key, loaded: { value } });
        if (isPending?.(value)) timer = setTimeout(() => void run(Math.min(pauseMs * 1.3, LONGEST_PAUSE_MS)), pauseMs);
      } catch (error) {
        if (isCurrent) setState({ key, error: asError(error) });
      }
    };
    void run(FIRST_PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [key, reloads]);
  // What was loaded for other inputs is never shown, not even for one frame.
  return { ...(state?.key === key && state), reload: () => setReloads((count) => count + 1) };
}

export interface Action<Arguments extends unknown[]> {
  readonly run: (...args: Arguments) => void;
  readonly isBusy: boolean;
  readonly error?: Error;
}

/** Something that the user starts: it runs once at a time, and keeps its error for display. */
export function useAction<Arguments extends unknown[]>(act: (...args: Arguments) => Promise<void>): Action<Arguments> {
  const [state, setState] = useState<{ isBusy: boolean; error?: Error }>({ isBusy: false });
  const run = (...args: Arguments): void => {
    if (state.isBusy) return;
    setState({ isBusy: true });
    act(...args).then(
      () => setState({ isBusy: false }),
      (error) => setState({ isBusy: false, error: asError(error) }),
    );
  };
  return { ...state, run };
}
