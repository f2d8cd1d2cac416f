import type { VNode } from 'preact';
import { withNames } from '#accpl';
import { useGet, useResource } from '../service/hooks.js';
import type { Schemas } from '../service/types.js';
import { namesIn } from '../subjects/names.js';
import { Named } from '../ui/links.js';
import { Failure, Notice } from '../ui/states.js';

/** What the service warned of when it saved a version, which only the event at `position` holds. */
export function SavedWarnings({ position }: { position: number }): VNode | null {
  const page = useGet('/v1/ledger/events', { query: { after: position - 1, limit: 1 } });
  const warnings = (page.loaded?.value.items[0]?.data.warnings ?? []) as Schemas['Warning'][];
  const names = useResource((api) => namesIn(api, warnings), [page.loaded?.value]).loaded?.value;
  if (warnings.length === 0) return <Failure error={page.error} onRetry={page.reload} />;
  return (
    <Notice tone="warn">
      <strong>This version was saved with {warnings.length > 1 ? 'warnings' : 'a warning'}.</strong>
      <ul class="sentences remarks" tabIndex={0}>
        {warnings.map(({ type, agreement, detail }, index) => (
          <li key={index}>
            {withNames(detail.charAt(0).toUpperCase() + detail.slice(1), (alias) => names?.get(alias))}
            {type === 'conflict' && agreement !== undefined && (
              <>
                {' '}
                The exclusive one wins while both stand. See <Named kind="agreement" name={agreement} />.
              </>
            )}
          </li>
        ))}
      </ul>
    </Notice>
  );
}
