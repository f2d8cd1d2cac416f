import type { ComponentChildren, VNode } from 'preact';
import type { Action } from '../service/hooks.js';

interface WriteButtonProps {
  action?: Pick<Action<[]>, 'isBusy'>;
  /** Without it, the button submits its form. */
  onClick?: () => void;
  disabled?: boolean;
  class?: string;
  name?: string;
  value?: string;
  children: ComponentChildren;
}

/**
 * Every button that writes. It takes no second half of a double click, even where the first half was on a button that
 * it has replaced, and no key that is held down.
 */
export function WriteButton({ action, onClick, disabled = false, ...button }: WriteButtonProps): VNode {
  return (
    <button
      {...button}
      type={onClick ? 'button' : 'submit'}
      disabled={disabled || action?.isBusy}
      onClick={(event) => (event.detail > 1 ? event.preventDefault() : onClick?.())}
      onKeyDown={ignoreHeldEnter}
    />
  );
}

export function ignoreHeldEnter(event: KeyboardEvent): void {
  if (event.repeat && event.key === 'Enter') event.preventDefault();
}
