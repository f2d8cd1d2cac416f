import { limitsOf, withOwnKeys, type Agreement } from '#accpl';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { StoredAgreement } from '../service/types.js';
import { FilterForm } from '../ui/filter-form.js';
import { Field, type Values } from '../ui/form.js';
import { humanize } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Meter } from '../ui/meter.js';
import { Paged, useList } from '../ui/paged.js';

/** The keys that its meters count `per`, less those that the agreement itself settles. */
function openKeysOf(agreement: Agreement): string[] {
  const own = withOwnKeys(agreement, {});
  const keys = limitsOf(agreement).flatMap(({ constraint }) => ('per' in constraint && constraint.per) || []);
  return [...new Set(keys)].filter((key) => !((key === 'subject' || key === 'asset') && own[key]));
}

/** A release frees a seat, so a change in `releases` loads it again. */
export function LimitsCard({ agreement, releases }: { agreement: StoredAgreement; releases: number }): VNode {
  const { id } = agreement;
  const [chosen, setChosen] = useState<Values>({});
  const { subject, asset, ...attributes } = chosen;
  const context = Object.entries(attributes).map(([name, value]) => `${name}=${value}`);
  const limits = useList(
    '/v1/agreements/{id}/limits',
    { params: { id }, query: { subject, asset, context } },
    releases,
  );
  const keys = openKeysOf(agreement);
  const empty =
    keys.length > 0 ? `Its meters count for each ${keys.join(' and ')}. Say which.` : 'Nothing counts uses.';
  return (
    <Card title="Limits">
      <Paged from={limits} empty={empty}>
        {(items) =>
          items.map((limit, index) => (
            <Meter
              key={index}
              of={limit}
              scope={limit.policy === null ? 'Whole agreement' : `Policy ${limit.policy}`}
            />
          ))
        }
      </Paged>
      {keys.length > 0 && (
        <FilterForm
          verb="Show meters"
          onApply={(values) => {
            setChosen(values);
            limits.reload();
          }}
        >
          {keys.map((key) => (
            <Field key={key} label={humanize(key)} name={key} />
          ))}
        </FilterForm>
      )}
    </Card>
  );
}
