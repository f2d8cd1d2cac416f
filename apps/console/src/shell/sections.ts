import {
  ChartColumn,
  FileText,
  Play,
  ReceiptText,
  Scale,
  Settings,
  ShieldCheck,
  Ticket,
  Users,
  type LucideIcon,
} from 'lucide-preact';
import type { Session } from '../service/session.js';
import type { Role } from '../service/types.js';

interface Section {
  readonly path: string;
  readonly label: string;
  readonly Icon: LucideIcon;
  readonly roles: readonly Role[];
  /** Where it has more than one list: each one's path and label, its own first. */
  readonly tabs?: Readonly<Record<string, string>>;
}

const READERS: Role[] = ['admin', 'auditor'];

const SECTIONS: Section[] = [
  { path: 'overview', label: 'Overview', Icon: ChartColumn, roles: READERS },
  { path: 'agreements', label: 'Agreements', Icon: FileText, roles: READERS },
  {
    path: 'groups',
    label: 'Members',
    Icon: Users,
    roles: READERS,
    tabs: { groups: 'Groups', collections: 'Collections' },
  },
  { path: 'decisions', label: 'Decisions', Icon: Scale, roles: READERS },
  { path: 'statements', label: 'Statements', Icon: ReceiptText, roles: [...READERS, 'reporter'] },
  { path: 'request', label: 'Request', Icon: Ticket, roles: [...READERS, 'platform'] },
  { path: 'player', label: 'Player', Icon: Play, roles: ['admin', 'platform'] },
  {
    path: 'audits',
    label: 'Audits',
    Icon: ShieldCheck,
    roles: READERS,
    tabs: { audits: 'Audits', rebuilds: 'Rebuilds' },
  },
  { path: 'keys', label: 'Settings', Icon: Settings, roles: READERS, tabs: { keys: 'API keys', webhooks: 'Webhooks' } },
];

/** Screens that links lead to, with no place in the navigation. */
const OTHER_SCREENS: { path: string; roles: readonly Role[]; under?: string }[] = [
  { path: 'editor', roles: ['admin'], under: 'agreements' },
  { path: 'events', roles: READERS, under: 'decisions' },
  { path: 'licenses', roles: READERS, under: 'decisions' },
  { path: 'search', roles: READERS },
  { path: 'subjects', roles: READERS },
  { path: 'assets', roles: READERS },
];

export function sectionOf(screen = ''): Section | undefined {
  const under = OTHER_SCREENS.find(({ path }) => path === screen)?.under ?? screen;
  return SECTIONS.find(({ path, tabs = {} }) => path === under || Object.hasOwn(tabs, under));
}

/** Undefined where there is no such screen. */
export function rolesOf(screen = ''): readonly Role[] | undefined {
  return (OTHER_SCREENS.find(({ path }) => path === screen) ?? sectionOf(screen))?.roles;
}

export function sectionsFor({ caller, hasClip }: Session): Section[] {
  return SECTIONS.filter(({ path, roles }) => roles.includes(caller.role) && (path !== 'player' || hasClip));
}
