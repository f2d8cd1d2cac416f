import type { VNode } from 'preact';
import { AgreementsCard } from '../agreements/agreements-card.js';
import { useResource } from '../service/hooks.js';
import { href } from '../shell/router.js';
import { humanize } from '../ui/format.js';
import { Card, Page } from '../ui/layout.js';
import { Badge, Loaded } from '../ui/states.js';
import { findNames } from './find.js';

export function SearchScreen({ q }: { q: string }): VNode {
  const names = useResource((api) => findNames(api, q), [q]);
  return (
    <Page title="Search" lead={`Results for “${q}”`}>
      <Card title="Names">
        <Loaded from={names}>
          {({ matches }) =>
            matches.length === 0 ? (
              <p class="muted">
                Nothing was found. A subject or a license needs its whole name. You can still open it{' '}
                <a href={href(['subjects', q])}>as a subject</a> or <a href={href(['assets', q])}>as an asset</a>.
              </p>
            ) : (
              matches.map(({ kind, name }) => (
                <div key={`${kind} ${name}`} class="row">
                  <a href={href([`${kind}s`, name])}>
                    <strong>{name}</strong>
                  </a>
                  <Badge tone="plain">{humanize(kind)}</Badge>
                </div>
              ))
            )
          }
        </Loaded>
        {names.loaded?.value.hasMoreTitles && <p class="muted">More titles may match. Type more of the name.</p>}
      </Card>
      <AgreementsCard
        of={{ search: q }}
        empty="None has this in its id or asset. A title’s own page lists the plans that cover it."
      />
    </Page>
  );
}
