import { parseJson } from '#accpl';
import type { VNode } from 'preact';
import { Field, type Values } from '../ui/form.js';

/** `territory=CA, age=21` as a request's context. A value in quotes stays text. */
function contextOf(text: string): Record<string, unknown> {
  const context = new Map<string, unknown>();
  for (const pair of text.match(/(?:"[^"]*"|[^,])+/g) ?? []) {
    const [, name, value] = /^\s*([^=]+?)\s*=\s*(.+?)\s*$/.exec(pair) ?? [];
    if (name === undefined || value === undefined) {
      throw new Error(`Write the context as name=value, not "${pair.trim()}".`);
    }
    if (context.has(name)) throw new Error(`The context gives "${name}" twice.`);
    context.set(name, /^(-?(0|[1-9]\d*)(\.\d+)?|true|false|"[^"\\]*")$/.test(value) ? parseJson(value) : value);
  }
  return Object.fromEntries(context);
}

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
    <div class="fields">
      <Field label="Subject" name="subject" initial={initial.subject} required />
      <Field label="Action" name="action" initial={initial.action} required />
      {hasAsset && <Field label="Asset" name="asset" initial={initial.asset} required />}
      <Field label="Quantity" name="quantity" placeholder="1" />
      <Field label="Context" name="context" placeholder="territory=CA" />
    </div>
  );
}
