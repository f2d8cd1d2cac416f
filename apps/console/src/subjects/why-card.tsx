import type { AccplClient, LicenseRequest } from '#client';
import type { VNode } from 'preact';
import { DecisionAnswer } from '../decisions/decision-answer.js';
import { contextText } from '../requests/context.js';
import { ContextField, requestOf } from '../requests/request-fields.js';
import { LIVE, useResource } from '../service/hooks.js';
import type { Decision } from '../service/types.js';
import { navigate, type Route } from '../shell/router.js';
import { Field, Form } from '../ui/form.js';
import { Time } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Loaded, Notice } from '../ui/states.js';
import { HiddenCauses, lackingAttributes } from './hidden-causes.js';

interface WhyCardProps {
  subject: string;
  /** The question is part of the link, so it can be handed to a colleague. */
  query: Route['query'];
  /** A release can change the answer. */
  releases: number;
}

const REFUSALS_SEARCHED = 10;

/** A support desk seldom knows what a player sends, such as a device's id. Their last refused request does. */
async function checkAsTheirPlayer(
  api: AccplClient,
  request: LicenseRequest,
): Promise<{ decision: Decision; borrowedAt?: string }> {
  const decision = await api.check(request);
  if (lackingAttributes(decision).length === 0) return { decision };
  const { subject, action, asset } = request;
  const { items } = await api.call('get', '/v1/decisions', {
    query: { subject, asset, granted: 'false', order: 'desc', limit: REFUSALS_SEARCHED },
  });
  const last = items.find((each) => each.request.action === action);
  const context = { ...last?.request.context, ...request.context };
  if (Object.keys(context).length === Object.keys(request.context ?? {}).length) return { decision };
  return { decision: await api.check({ ...request, context }), borrowedAt: last?.time };
}

export function WhyCard({ subject, query: { asset, action = 'play', context }, releases }: WhyCardProps): VNode {
  const check = useResource(
    async (api) => asset && checkAsTheirPlayer(api, requestOf({ subject, action, asset, context }) as LicenseRequest),
    [subject, action, asset, context, releases],
    LIVE,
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
        <ContextField initial={context} />
        <div class="row">
          <button class="primary">Check</button>
          <span class="muted small">A check records nothing.</span>
        </div>
      </Form>
      {asset && (
        <Loaded from={check}>
          {(answer) =>
            answer && (
              <DecisionAnswer decision={answer.decision} isCheck>
                {answer.borrowedAt && (
                  <Notice tone="info">
                    <p>
                      Checked with <code>{contextText(answer.decision.request.context)}</code>, filled in from their
                      refused request of <Time value={answer.borrowedAt} />.
                    </p>
                  </Notice>
                )}
                {!answer.decision.granted && <HiddenCauses refusal={answer.decision} />}
              </DecisionAnswer>
            )
          }
        </Loaded>
      )}
    </Card>
  );
}
