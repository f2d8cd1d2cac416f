import { printName, type Request } from '#accpl';
import type { VNode } from 'preact';

/** A request on one line, as the command line takes it. */
export function RequestText({ request: { subject, action, asset, context = {} } }: { request: Request }): VNode {
  const attributes = Object.entries(context).map(([name, value]) => `${name}=${String(value)}`);
  return <code>{[...[subject, action, asset].map(printName), ...attributes].join(' ')}</code>;
}
