import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { Failure } from './states.js';

/** A form's trimmed values by name. Fields left empty are absent; the button that was pressed is included. */
export type Values = Readonly<Record<string, string | undefined>>;

interface FormProps {
  onSubmit: (values: Values, form: HTMLFormElement) => void;
  layout?: 'stack' | 'fields';
  children: ComponentChildren;
}

export function Form({ onSubmit, layout = 'stack', children }: FormProps): VNode {
  return (
    <form
      class={layout}
      onSubmit={(event) => {
        event.preventDefault();
        const entries = [...new FormData(event.currentTarget, event.submitter)];
        const texts = entries.map(([name, value]) => [name, typeof value === 'string' ? value.trim() : ''] as const);
        onSubmit(Object.fromEntries(texts.filter(([, text]) => text !== '')), event.currentTarget);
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
}

export function Field({ label, initial, type = 'text', ...input }: FieldProps): VNode {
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
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        {...input}
      />
    </div>
  );
}

interface ChoiceProps {
  label: string;
  name: string;
  options: readonly (readonly [value: string, label: string])[];
  initial?: string;
  onChange?: (value: string) => void;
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

export function Dialog({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
}): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing, and not just removing it, gives the focus back to the button that opened it.
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <div class="stack">
        <h2>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}

interface ConfirmProps {
  title: string;
  verb: string;
  onConfirm: () => Promise<void>;
  onClose: () => void;
  children: ComponentChildren;
}

/** Asks before something that cannot be undone. Cancel comes first, so that a stray Enter does no harm. */
export function Confirm({ title, verb, onConfirm, onClose, children }: ConfirmProps): VNode {
  const confirm = useAction(() => onConfirm().then(onClose));
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{children}</p>
      <Failure error={confirm.error} />
      <div class="row">
        <button onClick={onClose}>Cancel</button>
        <button class="danger" disabled={confirm.isBusy} onClick={() => confirm.run()}>
          {verb}
        </button>
      </div>
    </Dialog>
  );
}
