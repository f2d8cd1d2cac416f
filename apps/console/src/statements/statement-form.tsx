import type { VNode } from 'preact';
import { useSession } from '../service/session.js';
import { FilterForm } from '../ui/filter-form.js';
import { Choice, Field, type Values } from '../ui/form.js';
import { humanize } from '../ui/format.js';

const OPEN_DIMENSIONS = ['asset', 'action', 'client', 'day', 'month'];

export const dimensionLabel = (dimension: string): string =>
  dimension.startsWith('context.') ? `Context: ${dimension.slice('context.'.length)}` : humanize(dimension);

interface StatementFormProps {
  initial: Values;
  onApply: (values: Values) => void;
  onPending: (values: Values | undefined) => void;
}

export function StatementForm({ initial, ...listeners }: StatementFormProps): VNode {
  const { caller } = useSession();
  const isReporter = caller.role === 'reporter';
  const dimensions = new Set([...OPEN_DIMENSIONS, ...(isReporter ? (caller.dimensions ?? []) : ['agreement'])]);
  const options = [...dimensions].map((name) => [name, dimensionLabel(name)] as const);
  return (
    <FilterForm key={JSON.stringify(initial)} verb="Show" {...listeners}>
      <Field label="First day (UTC)" name="from" type="date" initial={initial.from} required />
      <Field label="Last day (UTC)" name="to" type="date" initial={initial.to} required />
      <Choice label="Group by" name="by" options={options} initial={initial.by} />
      <Choice label="Then by" name="then" options={[['', 'Nothing'], ...options]} initial={initial.then} />
      {!isReporter && <Field label="And by context" name="context" placeholder="territory" initial={initial.context} />}
      <Field label="Only the action" name="only" placeholder="All" initial={initial.only} />
      <Field
        label="Asset prefix"
        name="prefix"
        placeholder={caller.assetPrefix ?? 'All'}
        initial={initial.prefix}
        exact
      />
    </FilterForm>
  );
}
