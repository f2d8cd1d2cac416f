import {
  ChartColumn,
  FileText,
  KeyRound,
  Play,
  RefreshCw,
  Scale,
  ShieldCheck,
  Ticket,
  type LucideIcon,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { AgreementList } from '../agreements/agreement-list.js';
import { AgreementScreen } from '../agreements/agreement-screen.js';
import { DecisionList } from '../decisions/decision-list.js';
import { EventScreen } from '../decisions/event-screen.js';
import { JobList } from '../jobs/job-list.js';
import { JobScreen } from '../jobs/job-screen.js';
import { KeyList } from '../keys/key-list.js';
import { PlayerScreen } from '../player/player-screen.js';
import { RequestScreen } from '../requests/request-screen.js';
import { useResource } from '../service/hooks.js';
import type { Session } from '../service/session.js';
import type { Role } from '../service/types.js';
import { Card, Page } from '../ui/layout.js';
import { Empty, Loaded } from '../ui/states.js';
import type { Route } from './router.js';

interface Section {
  readonly path: string;
  readonly label: string;
  readonly Icon: LucideIcon;
  readonly roles: readonly Role[];
}

const READERS: Role[] = ['admin', 'auditor'];
const REQUESTERS: Role[] = ['admin', 'platform'];

const SECTIONS: Section[] = [
  { path: 'overview', label: 'Overview', Icon: ChartColumn, roles: READERS },
  { path: 'agreements', label: 'Agreements', Icon: FileText, roles: READERS },
  { path: 'decisions', label: 'Decisions', Icon: Scale, roles: READERS },
  { path: 'request', label: 'Request', Icon: Ticket, roles: REQUESTERS },
  { path: 'player', label: 'Player', Icon: Play, roles: REQUESTERS },
  { path: 'audits', label: 'Audits', Icon: ShieldCheck, roles: READERS },
  { path: 'rebuilds', label: 'Rebuilds', Icon: RefreshCw, roles: READERS },
  { path: 'keys', label: 'API keys', Icon: KeyRound, roles: READERS },
];

/** Screens that links lead to, with no place in the navigation. */
const OTHER_SCREENS = [
  { path: 'editor', roles: ['admin'] as Role[], under: 'agreements' },
  { path: 'events', roles: READERS, under: 'decisions' },
];

export function sectionOf({ segments: [screen] }: Pick<Route, 'segments'>): string | undefined {
  return OTHER_SCREENS.find(({ path }) => path === screen)?.under ?? screen;
}

export function sectionsFor({ caller, hasClip }: Session): Section[] {
  return SECTIONS.filter(({ path, roles }) => roles.includes(caller.role) && (path !== 'player' || hasClip));
}

export function screenFor({ caller }: Session, { segments: [section, id], query }: Route): VNode {
  const roles = [...SECTIONS, ...OTHER_SCREENS].find(({ path }) => path === section)?.roles;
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
    case 'request':
      return <RequestScreen query={query} />;
    case 'player':
      return <PlayerScreen />;
    case 'audits':
    case 'rebuilds':
      return id === undefined ? <JobList kind={section} query={query} /> : <JobScreen kind={section} id={id} />;
    case 'keys':
      return <KeyList query={query} />;
    default:
      return <DeadEnd title="No such page" advice="Check the link, or choose a section from the menu." />;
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
