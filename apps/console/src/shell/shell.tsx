import { LogOut, Moon, Sun } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useErrorBoundary, useRef } from 'preact/hooks';
import { SearchBox } from '../search/search-box.js';
import { useSession } from '../service/session.js';
import { Failure } from '../ui/states.js';
import { ClockNotice } from './clock-notice.js';
import { href, useRoute } from './router.js';
import { screenFor } from './screens.js';
import { rolesOf, sectionOf, sectionsFor } from './sections.js';
import { Brand } from './sign-in.js';
import { chooseTheme, useTheme } from './theme.js';

export function Shell({ onSignOut }: { onSignOut: () => void }): VNode {
  const session = useSession();
  const route = useRoute();
  const otherTheme = useTheme() === 'dark' ? 'light' : 'dark';
  const sections = sectionsFor(session);
  const segments = route.segments.length > 0 ? route.segments : [sections[0]?.path ?? ''];
  const screenKey = href(segments);
  const section = sections.find((each) => each === sectionOf(segments[0]));
  const main = useRef<HTMLElement>(null);

  // As after a page load, a new screen starts at its top, for the keyboard and for screen readers too.
  useEffect(() => {
    if (!main.current?.contains(document.activeElement)) main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [screenKey]);

  return (
    <div class="shell">
      <header class="sidebar">
        <button class="skip" onClick={() => main.current?.focus()}>
          Skip to content
        </button>
        <Brand />
        {rolesOf('search')?.includes(session.caller.role) && <SearchBox />}
        <nav aria-label="Sections">
          {sections.map(({ path, label, Icon }) => (
            <a key={path} href={href([path])} aria-current={path === section?.path ? 'page' : undefined}>
              <Icon /> {label}
            </a>
          ))}
        </nav>
        <div class="account">
          <p>
            <strong>{session.caller.name}</strong>
            <span class="muted small">{session.caller.role}</span>
          </p>
          <button class="quiet" title={`Use the ${otherTheme} theme`} onClick={() => chooseTheme(otherTheme)}>
            {otherTheme === 'dark' ? <Moon /> : <Sun />}
          </button>
          <button class="quiet" title="Sign out" onClick={onSignOut}>
            <LogOut />
          </button>
        </div>
      </header>
      <main ref={main} tabIndex={-1} class="stack">
        {rolesOf('overview')?.includes(session.caller.role) && <ClockNotice screenKey={screenKey} />}
        {section?.tabs && segments.length === 1 && (
          <nav class="tabs" aria-label={section.label}>
            {Object.entries(section.tabs).map(([path, label]) => (
              <a key={path} href={href([path])} aria-current={path === segments[0] ? 'page' : undefined}>
                {label}
              </a>
            ))}
          </nav>
        )}
        <Boundary key={screenKey}>{screenFor(session, { ...route, segments })}</Boundary>
      </main>
    </div>
  );
}

/** Keeps the navigation working when one screen fails to draw. */
function Boundary({ children }: { children: ComponentChildren }): VNode {
  const [error, retry] = useErrorBoundary() as [Error | undefined, () => void];
  return error ? <Failure error={error} onRetry={retry} /> : <>{children}</>;
}
