import type { VNode } from 'preact';
import { humanize } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Named } from '../ui/links.js';
import { Paged, useList } from '../ui/paged.js';
import type { RosterKind } from './rosters.js';
import { SourceTerms, TermBadge, TermText } from './term.js';

/** A subject's groups, or an asset's collections. */
export function MembershipsCard({ kind, member }: { kind: RosterKind; member: string }): VNode {
  const rosters = useList(`/v1/${kind}s`, { query: { member } });
  return (
    <Card title={humanize(`${kind}s`)}>
      <Paged from={rosters} empty={`In no ${kind}.`}>
        {(items) =>
          items.map((roster) => (
            <div key={roster.name} class="item">
              <div>
                <Named kind={kind} name={roster.name} />
                <p class="muted small">
                  Membership <TermText term={roster} />
                </p>
                <SourceTerms of={roster} />
              </div>
              <TermBadge term={roster} />
            </div>
          ))
        }
      </Paged>
    </Card>
  );
}
