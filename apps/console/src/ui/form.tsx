import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { DAY_RANGE } from './days.js';
import { ignoreHeldEnter } from './write-button.js';

/** A form's trimmed values by name. Fields left empty are absent; the button that was pressed is included. */
export type Values = Readonly<Record<string, string | undefined>>;

export function valuesOf(form: HTMLFormElement, submitter?: HTMLElement | null): Values {
  const exact = new Set(Array.from(form.querySelectorAll<HTMLInputElement>('[data-exact]'), ({ name }) => name));
  const texts = [...new FormData(form, submitter)].flatMap(([name, value]) =>
    typeof value === 'string' && value.trim() !== ''
      ? [[name, exact.has(name) ? value.trimStart() : value.trim()] as const]
      : [],
  );
  return Object.fromEntries(texts);
}

interface FormProps {
  onSubmit: (values: Values, form: HTMLFormElement) => void;
  layout?: 'stack' | 'fields' | 'inline';
  children: ComponentChildren;
}

export function Form({ onSubmit, layout = 'stack', children }: FormProps): VNode {
  return (
    <form
      class={layout}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(valuesOf(event.currentTarget, event.submitter), event.currentTarget);
      }}
    >
      {children}
    </form>
  );
}

interface FieldProps {
  label: string;
  name: string;
  initial?: string;
  type?: 'text' | 'password' | 'search' | 'date' | 'file';
  placeholder?: string;
  required?: boolean;
  autofocus?: boolean;
  /** Keeps the spaces at its end, as a prefix needs. */
  exact?: boolean;
  onText?: (text: string) => void;
}

export function Field({ label, initial, type = 'text', exact, onText, ...input }: FieldProps): VNode {
  // Preact types an input's attributes by one literal type at a time, and takes no union.
  const inputType = type as 'text';
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        type={inputType}
        defaultValue={initial}
        data-exact={exact}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onKeyDown={ignoreHeldEnter}
        onInput={(event) => onText?.(event.currentTarget.value)}
        {...(type === 'date' && DAY_RANGE)}
        {...input}
      />
    </div>
  );
}

/** A field for a list of names. One on each line, because a name may hold a comma. */
export function Lines({ label, ...textarea }: Pick<FieldProps, 'label' | 'name' | 'placeholder'>): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <textarea id={id} rows={2} placeholder="One on each line" autocapitalize="off" spellcheck={false} {...textarea} />
    </div>
  );
}

export function linesOf(text: string | undefined): string[] | undefined {
  return text?.split('\n').flatMap((line) => line.trim() || []);
}

interface ControlProps<Value> {
  label: string;
  name: string;
  initial?: Value;
  onChange?: (value: Value) => void;
}

export function Check({ label, name, initial, onChange }: ControlProps<boolean>): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        name={name}
        value="true"
        defaultChecked={initial}
        onChange={(event) => onChange?.(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

interface ChoiceProps extends ControlProps<string> {
  options: readonly (readonly [value: string, label: string])[];
}

export function Choice({ label, name, options, initial, onChange }: ChoiceProps): VNode {
  const id = useId();
  const select = useRef<HTMLSelectElement>(null);
  useLayoutEffect(() => {
    if (select.current)
      select.current.selectedIndex = Math.max(
        0,
        options.findIndex(([value]) => value === initial),
      );
  }, [initial]);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} ref={select} name={name} onChange={(event) => onChange?.(event.currentTarget.value)}>
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
