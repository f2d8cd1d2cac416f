import {
  environmentOf,
  explain,
  factsFromJson,
  judgeAlone,
  parseJson,
  parseTimeMs,
  requestFromJson,
  rosterOf,
  type Agreement,
  type Fact,
  type Request,
} from '#accpl';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { constraintsOf } from '../agreements/constraints.js';
import { AnswerBadge } from '../decisions/outcome.js';
import { PolicyVerdicts } from '../decisions/policy-verdicts.js';
import { RequestFields, requestOf } from '../requests/request-fields.js';
import { Check, Field, Form, type Values } from '../ui/form.js';
import { Card } from '../ui/layout.js';
import { Failure } from '../ui/states.js';

const EXAMPLE_FACTS = '[{"subject": "Alice", "policy": "id1", "count": 2},\n {"amount": "4.99", "currency": "EUR"}]';

/** Decides in the browser, on the draft alone, and again whenever the draft changes. */
export function TryCard({ agreement }: { agreement: Agreement | undefined }): VNode {
  const [tried, setTried] = useState<Values>();
  return (
    <Card title="Try a request">
      <Form onSubmit={setTried}>
        <RequestFields initial={{}} hasAsset={agreement !== undefined && isAboutMany(agreement)} />
        {agreement && needsMemberships(agreement) && (
          <Check name="members" label="Assume the memberships that it needs" initial />
        )}
        <details>
          <summary>Facts and time (none, and now)</summary>
          <div class="stack tight">
            <textarea
              name="facts"
              rows={3}
              aria-label="Facts, as JSON"
              placeholder={EXAMPLE_FACTS}
              spellcheck={false}
            />
            <Field label="Time" name="time" placeholder="2027-01-05T10:00:00Z" />
          </div>
        </details>
        <div>
          <button disabled={!agreement}>Try</button>
        </div>
      </Form>
      {agreement && tried && <Trial agreement={agreement} values={tried} />}
    </Card>
  );
}

const isAboutMany = ({ collection, anyAsset }: Agreement): boolean => collection ?? anyAsset ?? false;

const needsMemberships = (agreement: Agreement): boolean =>
  Boolean(agreement.groups ?? agreement.collection) || constraintsOf(agreement).some(({ type }) => type === 'in');

function membershipsFor(agreement: Agreement, request: Request): Fact[] {
  const { groups = [], collection, asset } = agreement;
  const asked = constraintsOf(agreement).flatMap((each) => (each.type === 'in' && rosterOf(each, request)) || []);
  return [
    ...asked.map(({ of, name, member }) => (of === 'group' ? { group: name, member } : { collection: name, member })),
    ...groups.map((group) => ({ group, member: request.subject })),
    ...(collection ? [{ collection: asset, member: request.asset }] : []),
  ];
}

function Trial({ agreement, values }: { agreement: Agreement; values: Values }): VNode {
  try {
    const request = requestFromJson(requestOf(isAboutMany(agreement) ? values : { ...values, asset: agreement.asset }));
    const assumed = values.members ? membershipsFor(agreement, request) : [];
    const environment = environmentOf(agreement, [...factsFromJson(parseJson(values.facts ?? '[]')), ...assumed]);
    const nowMs = values.time === undefined ? Date.now() : parseTimeMs(values.time, 'time');
    const { answer, results } = judgeAlone(agreement, environment, request, nowMs);
    const explanations = explain(agreement, environment, request, nowMs);
    return (
      <div class="stack" role="status" aria-label="Answer">
        <div class="row apart policy">
          <strong>This request would be</strong>
          <AnswerBadge answer={answer} isGuard={agreement.guard} />
        </div>
        <PolicyVerdicts
          of={results.map((result, index) => ({ ...result, constraints: explanations[index]?.constraints }))}
        />
      </div>
    );
  } catch (error) {
    return <Failure error={error as Error} />;
  }
}
