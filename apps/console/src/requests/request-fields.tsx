import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Field, type Values } from '../ui/form.js';
import { contextOf } from './context.js';

/** The fields as a request's JSON. Whoever decides it checks the values, and names what is wrong. */
export function requestOf({ subject, action, asset, quantity, context }: Values): Record<string, unknown> {
  return {
    subject,
    action,
    asset,
    ...(quantity && { quantity: /^\d+$/.test(quantity) ? Number(quantity) : quantity }),
    ...(context && { context: contextOf(context) }),
  };
}

export function RequestFields({ initial, hasAsset }: { initial: Values; hasAsset: boolean }): VNode {
  return (
    <>
      <div class="fields">
        <Field label="Subject" name="subject" initial={initial.subject} required />
        <Field label="Action" name="action" initial={initial.action} required />
        {hasAsset && <Field label="Asset" name="asset" initial={initial.asset} required />}
        <Field label="Quantity" name="quantity" placeholder="1" />
      </div>
      <ContextField initial={initial.context} />
    </>
  );
}

/** Says how it reads what is typed, before anything is sent. */
export function ContextField({ initial }: { initial: string | undefined }): VNode {
  const [text, setText] = useState(initial ?? '');
  return (
    <div class="stack tight">
      <Field label="Context" name="context" initial={initial} placeholder="device=tv, territory=CA" onText={setText} />
      <p class="muted small">{readingOf(text)}</p>
    </div>
  );
}

function readingOf(text: string): string {
  try {
    const attributes = Object.entries(contextOf(text)).map(([name, value]) =>
      typeof value === 'string'
        ? `${name} is “${value}”`
        : `${name} is ${typeof value === 'number' ? 'the number ' : ''}${value}`,
    );
    return attributes.length === 0 ? 'No attributes.' : `Read as: ${attributes.join(' · ')}`;
  } catch {
    return 'This cannot be read as name=value pairs.';
  }
}
