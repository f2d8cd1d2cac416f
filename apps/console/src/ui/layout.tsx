import type { ComponentChildren, VNode } from 'preact';
import { Fragment } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Tone } from './states.js';

interface PageProps {
  title: string;
  badge?: ComponentChildren;
  lead?: ComponentChildren;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Page({ title, badge, lead, actions, children }: PageProps): VNode {
  useEffect(() => {
    document.title = `${title} · accpl`;
  }, [title]);
  return (
    <>
      <div class="row apart">
        <div>
          <div class="row">
            <h1>{title}</h1>
            {badge}
          </div>
          {lead && <p class="muted">{lead}</p>}
        </div>
        {actions && <div class="row">{actions}</div>}
      </div>
      {children}
    </>
  );
}

export function Card({
  title,
  aside,
  children,
}: {
  title?: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <section class="card stack" aria-label={title}>
      {title && (
        <div class="row apart">
          <h2>{title}</h2>
          {aside}
        </div>
      )}
      {children}
    </section>
  );
}

/** Labelled values. One that is undefined is left out. */
export function Facts({ of }: { of: Readonly<Record<string, ComponentChildren>> }): VNode {
  return (
    <dl class="facts">
      {Object.entries(of).map(
        ([label, value]) =>
          value !== undefined && (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </Fragment>
          ),
      )}
    </dl>
  );
}

export function Tile({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <section class="card tile" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Figure({ value, tone, children }: { value: string; tone?: Tone; children: ComponentChildren }): VNode {
  return (
    <>
      <strong class={tone}>{value}</strong>
      <span class="muted small">{children}</span>
    </>
  );
}
