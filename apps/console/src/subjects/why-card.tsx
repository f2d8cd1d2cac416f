import type { LicenseRequest } from '#client';
import type { VNode } from 'preact';
import { DecisionAnswer } from '../decisions/decision-answer.js';
import { requestOf } from '../requests/request-fields.js';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { navigate, type Route } from '../shell/router.js';
import { Field, Form } from '../ui/form.js';
import { Card } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';
import { LapsedMemberships } from './lapsed-memberships.js';

interface WhyCardProps {
  subject: string;
  /** The question is part of the link, so it can be handed to a colleague. */
  query: Route['query'];
  /** A release can change the answer. */
  releases: number;
}

export function WhyCard({ subject, query: { asset, action = 'play', context }, releases }: WhyCardProps): VNode {
  const { api } = useSession();
  const check = useResource(
    async () => asset && api.check(requestOf({ subject, action, asset, context }) as LicenseRequest),
    [subject, action, asset, context, releases],
  );
  return (
    <Card title="Why can’t they play this?">
      <Form
        key={JSON.stringify([asset, action, context])}
        onSubmit={(values) => {
          navigate(['subjects', subject], values);
          check.reload();
        }}
      >
        <div class="fields">
          <Field label="Asset" name="asset" initial={asset} required />
          <Field label="Action" name="action" initial={action} required />
        </div>
        <Field label="Context" name="context" initial={context} placeholder="device=tv, territory=CA" />
        <div class="row">
          <button class="primary">Check</button>
          <span class="muted small">A check records nothing.</span>
        </div>
      </Form>
      {asset && (
        <Loaded from={check}>
          {(decision) =>
            decision && (
              <DecisionAnswer decision={decision} isCheck>
                {decision.reason === 'no_agreement' && <LapsedMemberships request={decision.request} />}
              </DecisionAnswer>
            )
          }
        </Loaded>
      )}
    </Card>
  );
}
