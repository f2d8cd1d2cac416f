import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useAction, type Action } from '../service/hooks.js';
import { Failure } from './states.js';
import { WriteButton } from './write-button.js';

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

interface DialogButtonsProps {
  verb: string;
  action?: Pick<Action<[]>, 'isBusy' | 'error'>;
  onCancel: () => void;
}

/** The end of a dialog's form: what went wrong, Cancel, and the button that submits it. */
export function DialogButtons({ verb, action, onCancel }: DialogButtonsProps): VNode {
  return (
    <>
      <Failure error={action?.error} />
      <div class="row">
        <button type="button" onClick={onCancel}>
          Cancel
        </button>
        <WriteButton class="primary" action={action}>
          {verb}
        </WriteButton>
      </div>
    </>
  );
}

interface ConfirmProps {
  title: string;
  verb: string;
  onConfirm: () => Promise<void>;
  onClose: () => void;
  children: ComponentChildren;
  /** Further paragraphs. */
  details?: ComponentChildren;
}

/** Asks before something that cannot be undone. Cancel comes first, so that a stray Enter does no harm. */
export function Confirm({ title, verb, onConfirm, onClose, children, details }: ConfirmProps): VNode {
  const confirm = useAction(() => onConfirm().then(onClose));
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{children}</p>
      {details}
      <Failure error={confirm.error} />
      <div class="row">
        <button onClick={onClose}>Cancel</button>
        <WriteButton class="danger" action={confirm} onClick={confirm.run}>
          {verb}
        </WriteButton>
      </div>
    </Dialog>
  );
}
