import type { VNode } from 'preact';
import { useResource } from '../service/hooks.js';
import { href } from '../shell/router.js';
import { Named } from '../ui/links.js';
import { Failure, Notice } from '../ui/states.js';
import { findTitles } from './find.js';

const MOST_NAMED = 3;

/** No agreement names a title that is only in a collection, so a list of agreements points to the title's page. */
export function FoundTitles({ search }: { search: string }): VNode | null {
  const found = useResource((api) => findTitles(api, search, MOST_NAMED), [search]);
  const titles = found.loaded?.value;
  if (!titles?.items.length) return <Failure error={found.error} onRetry={found.reload} />;
  return (
    <Notice tone="info">
      <p>Titles in collections match. Each one’s page lists the plans that cover it.</p>
      <div class="row">
        {titles.items.map(({ name }) => (
          <Named key={name} kind="asset" name={name} />
        ))}
        {titles.next !== null && <a href={href(['search'], { q: search })}>More…</a>}
      </div>
    </Notice>
  );
}
