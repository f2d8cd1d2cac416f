import type { VNode } from 'preact';
import { AgreementList } from '../agreements/agreement-list.js';
import { AgreementScreen } from '../agreements/agreement-screen.js';
import { AssetScreen } from '../assets/asset-screen.js';
import { DecisionList } from '../decisions/decision-list.js';
import { EventScreen } from '../decisions/event-screen.js';
import { LicenseScreen } from '../decisions/license-screen.js';
import { JobList } from '../jobs/job-list.js';
import { JobScreen } from '../jobs/job-screen.js';
import { KeyList } from '../keys/key-list.js';
import { RosterList } from '../members/roster-list.js';
import { RosterScreen } from '../members/roster-screen.js';
import { PlayerScreen } from '../player/player-screen.js';
import { RequestScreen } from '../requests/request-screen.js';
import { SearchScreen } from '../search/search-screen.js';
import { useResource } from '../service/hooks.js';
import type { Session } from '../service/session.js';
import { SubjectScreen } from '../subjects/subject-screen.js';
import { Card, Page } from '../ui/layout.js';
import { Empty, Loaded } from '../ui/states.js';
import { WebhookList } from '../webhooks/webhook-list.js';
import type { Route } from './router.js';
import { rolesOf } from './sections.js';

const NO_SUCH_PAGE = <DeadEnd title="No such page" advice="Check the link, or choose a section from the menu." />;

export function screenFor({ caller }: Session, { segments: [section, id], query }: Route): VNode {
  const roles = rolesOf(section);
  if (roles && !roles.includes(caller.role)) {
    return <DeadEnd title="Not for this key" advice={`This screen needs the ${roles.join(' or ')} role.`} />;
  }
  switch (section) {
    case 'overview':
      return <Lazy load={() => import('../overview/overview.js')} draw={(it) => <it.Overview range={query.range} />} />;
    case 'agreements':
      return id === undefined ? <AgreementList query={query} /> : <AgreementScreen id={id} query={query} />;
    case 'editor':
      return <Lazy load={() => import('../editor/editor-screen.js')} draw={(it) => <it.EditorScreen id={id} />} />;
    case 'decisions':
    case 'events':
      return id === undefined ? <DecisionList query={query} /> : <EventScreen position={id} />;
    case 'licenses':
      return id === undefined ? NO_SUCH_PAGE : <LicenseScreen id={id} />;
    case 'search':
      return query.q === undefined ? NO_SUCH_PAGE : <SearchScreen q={query.q} />;
    case 'subjects':
      return id === undefined ? NO_SUCH_PAGE : <SubjectScreen subject={id} query={query} />;
    case 'assets':
      return id === undefined ? NO_SUCH_PAGE : <AssetScreen asset={id} />;
    case 'groups':
    case 'collections': {
      const kind = section === 'groups' ? 'group' : 'collection';
      return id === undefined ? (
        <RosterList kind={kind} query={query} />
      ) : (
        <RosterScreen roster={{ kind, name: id }} query={query} />
      );
    }
    case 'statements':
      return (
        <Lazy
          load={() => import('../statements/statement-screen.js')}
          draw={(it) => <it.StatementScreen query={query} />}
        />
      );
    case 'request':
      return <RequestScreen query={query} />;
    case 'player':
      return <PlayerScreen />;
    case 'audits':
    case 'rebuilds':
      return id === undefined ? <JobList kind={section} query={query} /> : <JobScreen kind={section} id={id} />;
    case 'keys':
      return <KeyList query={query} />;
    case 'webhooks':
      return <WebhookList />;
    default:
      return NO_SUCH_PAGE;
  }
}

/** The chart and the editor are most of the code, so they load when first shown. */
function Lazy<Module>({ load, draw }: { load: () => Promise<Module>; draw: (module: Module) => VNode }): VNode {
  return <Loaded from={useResource(load, [])}>{draw}</Loaded>;
}

function DeadEnd({ title, advice }: { title: string; advice: string }): VNode {
  return (
    <Page title={title}>
      <Card>
        <Empty title="Nothing to show">{advice}</Empty>
      </Card>
    </Page>
  );
}
