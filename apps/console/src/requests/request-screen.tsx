import type { LicenseRequest } from '#client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DecisionNotice } from '../decisions/outcome.js';
import { PolicyVerdict } from '../decisions/policy-verdict.js';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Decision } from '../service/types.js';
import { href, type Route } from '../shell/router.js';
import { Form, type Values } from '../ui/form.js';
import { Time } from '../ui/format.js';
import { Card, Facts, Page } from '../ui/layout.js';
import { Empty, Failure, Notice } from '../ui/states.js';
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
  const { position, license, results = [] } = answer?.decision ?? {};

  return (
    <Page
      title="Request"
      lead="A check records nothing. A license request is recorded, and uses up what it is granted."
    >
      <Card>
        <Form onSubmit={ask.run}>
          <RequestFields initial={{ asset: caller.assetPrefix ?? undefined, ...query }} hasAsset />
          <div class="row">
            <button class="primary" disabled={ask.isBusy}>
              Check
            </button>
            <button name="intent" value="license" disabled={ask.isBusy}>
              Request license
            </button>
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
          <DecisionNotice {...answer} />
        ) : (
          <Empty title="No answer yet">Say who wants to do what with which asset.</Empty>
        )}
        {results.map((result, index) => (
          <PolicyVerdict key={index} result={result} source={`of ${result.agreement}`} />
        ))}
      </Card>
      {license && <LicenseCard key={license.id} license={license} />}
    </Page>
  );
}

function LicenseCard({ license }: { license: NonNullable<Decision['license']> }): VNode {
  const { api } = useSession();
  const [isRefunded, setRefunded] = useState(false);
  const refund = useAction(() => api.refund(license.id).then(() => setRefunded(true)));
  return (
    <Card
      title="License"
      aside={
        !isRefunded && (
          <button disabled={refund.isBusy} onClick={() => refund.run()}>
            Refund
          </button>
        )
      }
    >
      <Failure error={refund.error} />
      {isRefunded && <Notice tone="info">Refunded: its uses are available again.</Notice>}
      <Facts
        of={{
          Id: <code>{license.id}</code>,
          Expires: license.expiresAt && <Time value={license.expiresAt} />,
          Token: <code>{license.token}</code>,
        }}
      />
    </Card>
  );
}
