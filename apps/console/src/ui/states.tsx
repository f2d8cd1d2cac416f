import { CircleCheck, CircleX, Inbox, Info, TriangleAlert } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { errorWords } from '../service/error-words.js';
import type { Resource } from '../service/hooks.js';

export type Tone = 'good' | 'bad' | 'warn' | 'info' | 'plain';
interface Toned {
  tone: Tone;
  children: ComponentChildren;
}

const ICONS = { good: CircleCheck, bad: CircleX, warn: TriangleAlert, info: Info, plain: Info };

export function Badge({ tone, children }: Toned): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function Notice({ tone, children }: Toned): VNode {
  const Icon = ICONS[tone];
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon />
      <div class="stack tight">{children}</div>
    </div>
  );
}

/** One line of a checklist. */
export function Verdict({ holds, children }: { holds: boolean; children: ComponentChildren }): VNode {
  const Icon = holds ? CircleCheck : CircleX;
  return (
    <div class={`verdict ${holds ? 'good' : 'bad'}`}>
      <Icon role="img" aria-label={holds ? 'Holds' : 'Does not hold'} />
      <div>{children}</div>
    </div>
  );
}

export function Failure({ error, onRetry }: { error: Error | undefined; onRetry?: () => void }): VNode | null {
  if (!error) return null;
  return (
    <Notice tone="bad">
      <p>{errorWords(error)}</p>
      {onRetry && (
        <div>
          <button type="button" onClick={onRetry}>
            Try again
          </button>
        </div>
      )}
    </Notice>
  );
}

export function Loading(): VNode {
  return (
    <div class="skeleton stack" role="status" aria-label="Loading">
      <i />
      <i />
      <i />
    </div>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <Inbox />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

/** Draws a resource's value, or its loading or error state. */
export function Loaded<T>({ from, children }: { from: Resource<T>; children: (value: T) => ComponentChildren }): VNode {
  if (!from.loaded) return from.error ? <Failure error={from.error} onRetry={from.reload} /> : <Loading />;
  return (
    <>
      {from.error && <Notice tone="warn">This may be out of date: the last refresh failed. Trying again…</Notice>}
      {children(from.loaded.value)}
    </>
  );
}

export function Bar({
  label,
  value,
  of,
  tone = 'info',
}: {
  label: string;
  value: number;
  of: number;
  tone?: Tone;
}): VNode {
  const percent = of > 0 ? Math.min(100, (100 * value) / of) : 100;
  return (
    <div
      class={`bar ${tone}`}
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.min(value, of)}
      aria-valuemax={of}
    >
      <div style={{ width: `${percent}%` }} />
    </div>
  );
}
