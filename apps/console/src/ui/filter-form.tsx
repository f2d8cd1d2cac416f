import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Form, valuesOf, type Values } from './form.js';
import { Badge } from './states.js';

interface FilterFormProps {
  verb: string;
  onApply: (values: Values) => void;
  /** Hears what the fields hold while that is not what the screen shows, and then `undefined`. */
  onPending?: (values: Values | undefined) => void;
  children: ComponentChildren;
}

/** Fields that decide what a screen shows. An edit is marked until it is applied. */
export function FilterForm({ verb, onApply, onPending, children }: FilterFormProps): VNode {
  const [isPending, setPending] = useState(false);
  const mark = (values?: Values): void => {
    setPending(values !== undefined);
    onPending?.(values);
  };
  useEffect(() => mark, []);
  return (
    <div onInput={({ target }) => mark(valuesOf((target as HTMLInputElement).form as HTMLFormElement))}>
      <Form
        onSubmit={(values) => {
          mark();
          onApply(values);
        }}
      >
        <div class="fields">{children}</div>
        <div class="row">
          <button class={isPending ? 'primary' : undefined}>{verb}</button>
          <span role="status">{isPending && <Badge tone="warn">Not applied yet</Badge>}</span>
        </div>
      </Form>
    </div>
  );
}
