import type { VNode } from 'preact';
import type { ApiKey } from '../service/types.js';
import { formatNumber } from '../ui/format.js';

const MOST_UNFOLDED = 3;

/** All that a key may reach. */
export function KeyScope({ of: key }: { of: ApiKey }): VNode {
  const { assetPrefix, subjectPrefix } = key;
  if (key.role === 'monitor') return <>Metrics only</>;
  return (
    <>
      {assetPrefix ? `Assets ${startingWith(assetPrefix)}` : 'All assets'}
      <div class="muted small">
        {subjectPrefix && <p>Subjects {startingWith(subjectPrefix)}</p>}
        {key.role === 'platform' && key.facts && <p>Records payments and attributions</p>}
        {key.entitlements && <p>Lists entitlements</p>}
        {key.evict && <p>Frees device slots</p>}
        {key.issue && <p>Issues agreements</p>}
        <Names verb="Sells collections" names={key.sells} />
        <Names verb="Changes groups" names={key.groups} />
        <Names verb="Changes collections" names={key.collections} />
        <Names verb="Reports by" names={key.dimensions} />
      </div>
    </>
  );
}

function startingWith(prefix: string): string {
  return `starting with “${prefix}”${prefix.endsWith(' ') ? ', with its last space' : ''}`;
}

/** Each in quotes, because a name may hold a comma. */
function Names({ verb, names = [] }: { verb: string; names?: readonly string[] }): VNode | null {
  if (names.length === 0) return null;
  const all = names.map((name) => `“${name}”`).join(', ');
  if (names.length <= MOST_UNFOLDED)
    return (
      <p>
        {verb} {all}
      </p>
    );
  return (
    <details>
      <summary>
        {verb} ({formatNumber(names.length)})
      </summary>
      {all}
    </details>
  );
}
