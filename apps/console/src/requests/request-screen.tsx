import type { LicenseRequest } from '#client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DecisionAnswer } from '../decisions/decision-answer.js';
import { LicenseCard } from '../decisions/license-card.js';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Decision } from '../service/types.js';
import { href, type Route } from '../shell/router.js';
import { HiddenCauses } from '../subjects/hidden-causes.js';
import { Form, type Values } from '../ui/form.js';
import { Card, Page } from '../ui/layout.js';
import { Empty, Failure } from '../ui/states.js';
import { WriteButton } from '../ui/write-button.js';
import { RequestFields, requestOf } from './request-fields.js';

export function RequestScreen({ query }: { query: Route['query'] }): VNode {
  const { api, caller } = useSession();
  const [answer, setAnswer] = useState<{ decision: Decision; isCheck: boolean }>();
  const ask = useAction(async (values: Values) => {
    setAnswer(undefined);
    const isCheck = values.intent !== 'license';
    const request = requestOf(values) as LicenseRequest;
    setAnswer({
      isCheck,
      decision: await (isCheck ? api.check(request) : api.requestLicense(request)),
    });
  });
  const { position, license } = answer?.decision ?? {};
  const mayRequest = caller.role !== 'auditor';

  return (
    <Page
      title="Request"
      lead={`A check records nothing.${mayRequest ? ' A license request is recorded, and uses up what it is granted.' : ''}`}
    >
      <Card>
        <Form onSubmit={ask.run}>
          <RequestFields
            initial={{ subject: caller.subjectPrefix, asset: caller.assetPrefix ?? undefined, ...query }}
            hasAsset
          />
          <div class="row">
            <button class="primary" disabled={ask.isBusy}>
              Check
            </button>
            {mayRequest && (
              <WriteButton name="intent" value="license" action={ask}>
                Request license
              </WriteButton>
            )}
          </div>
        </Form>
        <Failure error={ask.error} />
      </Card>
      <Card
        title="Answer"
        aside={
          !answer?.isCheck &&
          position &&
          caller.role === 'admin' && <a href={href(['decisions', position])}>Decision #{position}</a>
        }
      >
        {answer ? (
          <DecisionAnswer {...answer}>
            {!answer.decision.granted && caller.role !== 'platform' && <HiddenCauses refusal={answer.decision} />}
          </DecisionAnswer>
        ) : (
          <Empty title="No answer yet">Say who wants to do what with which asset.</Empty>
        )}
      </Card>
      {license && <LicenseCard key={license.id} id={license.id} token={license.token} />}
    </Page>
  );
}
