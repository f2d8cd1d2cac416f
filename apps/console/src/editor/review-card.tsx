import { diff, guardWarnings, meterWarnings, printName, type Agreement, type Diff, type Difference } from '#accpl';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { AgreementText } from '../agreements/agreement-text.js';
import { AnswerBadge } from '../decisions/outcome.js';
import { contextText } from '../requests/context.js';
import type { StoredAgreement } from '../service/types.js';
import { counted } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Notice, type Tone } from '../ui/states.js';
import { RequestText } from './request-text.js';
import { WhatIf } from './what-if.js';

const RELATIONS: Readonly<Record<Diff['relation'], readonly [Tone, string]>> = {
  equivalent: ['good', 'Equivalent: every request gets the same answer as before.'],
  wider: ['info', 'Wider: some requests fare better, and none worse.'],
  narrower: ['warn', 'Narrower: some requests fare worse, and none better.'],
  both: ['warn', 'Both wider and narrower: some requests fare better, and some worse.'],
  unknown: ['warn', 'The two versions are too intricate to compare in full.'],
};

/** What an amendment or a new guard would change, in principle and in the recorded history, with the button that saves it. */
export function ReviewCard({
  original,
  draft,
  children,
}: {
  original: StoredAgreement | undefined;
  draft: Agreement;
  children: ComponentChildren;
}): VNode {
  const warnings = useMemo(() => [...guardWarnings(draft, Date.now(), !original)], [original, draft]);
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.focus(), []);
  return (
    <Card title="Review">
      <div ref={top} tabIndex={-1} class="stack">
        {original ? (
          <Changes original={original} amended={draft} />
        ) : (
          <Notice tone="info">A guard can refuse what any agreement grants, from the moment that it is issued.</Notice>
        )}
        {warnings.map(({ detail }) => (
          <Notice key={detail} tone="warn">
            Warning: {detail}.
          </Notice>
        ))}
      </div>
      <h3>What if it had always said this?</h3>
      <WhatIf draft={{ ...draft, id: original?.id ?? draft.id }} />
      {children}
    </Card>
  );
}

function Changes({ original, amended }: { original: StoredAgreement; amended: Agreement }): VNode {
  const { relation, wider, narrower, leases } = useMemo(() => diff(original, amended), [original, amended]);
  const [tone, summary] = RELATIONS[relation];
  const dropped = original.policies.filter(({ id }) => !amended.policies.some((policy) => policy.id === id));
  return (
    <>
      <Notice tone={tone}>{summary}</Notice>
      {wider && <Example difference={wider} isGuard={amended.guard} />}
      {narrower && <Example difference={narrower} isGuard={amended.guard} />}
      {leases?.map(({ effect, detail }) => (
        <Notice key={detail} tone={RELATIONS[effect][0]}>
          A lease changes: {detail}.
        </Notice>
      ))}
      {dropped.map(({ id }) => (
        <Notice key={id} tone="warn">
          Policy {printName(id)} is dropped. A policy with a new id starts with no uses counted.
        </Notice>
      ))}
      {meterWarnings(original, amended).map(({ detail: warning }) => (
        <Notice key={warning} tone="warn">
          {warning}.
        </Notice>
      ))}
      <details>
        <summary>Version {original.version}, which this replaces</summary>
        <AgreementText text={original.text} />
      </details>
    </>
  );
}

function Example({ difference, isGuard }: { difference: Difference; isGuard?: true }): VNode {
  const { request, time, facts, old, new: now } = difference;
  return (
    <div class="stack tight">
      <div class="row apart">
        <RequestText request={request} />
        <span>
          <AnswerBadge answer={old} isGuard={isGuard} /> becomes <AnswerBadge answer={now} isGuard={isGuard} />
        </span>
      </div>
      {time !== undefined && <p class="muted small">At {time}</p>}
      {facts.map((fact, index) => (
        <p key={index} class="muted small">
          {'count' in fact && `Once ${fact.subject} has used policy ${fact.policy} ${counted(fact.count, 'time')}`}
          {'startedAt' in fact && `Where the clock of policy ${fact.policy} started at ${fact.startedAt}`}
          {'amount' in fact && `With ${fact.amount} ${fact.currency} paid`}
          {'group' in fact && `Where ${fact.member} is in the group ${fact.group}`}
          {'collection' in fact && `Where ${fact.member} is in the collection ${fact.collection}`}
          {'holds' in fact &&
            `While ${fact.subject} holds a lease from policy ${fact.holds}${fact.context ? ` for ${contextText(fact.context)}` : ''}`}
          {'meter' in fact && `Where ${fact.meter} stands at ${fact.used}`}
          {'to' in fact && `Once ${fact.subject} has credited ${fact.to}`}
        </p>
      ))}
    </div>
  );
}
