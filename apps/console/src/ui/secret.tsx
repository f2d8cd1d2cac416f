import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { Failure, Notice } from './states.js';

export function Secret({ secret, onClose }: { secret: string; onClose: () => void }): VNode {
  const [isCopied, setCopied] = useState(false);
  const copy = useAction(() => navigator.clipboard.writeText(secret).then(() => setCopied(true)));
  return (
    <>
      <Notice tone="warn">Copy the secret now. The service will not show it again.</Notice>
      <pre aria-label="Secret">{secret}</pre>
      <Failure error={copy.error} />
      <div class="row">
        {isSecureContext && <button onClick={() => copy.run()}>{isCopied ? 'Copied' : 'Copy'}</button>}
        <button class="primary" onClick={onClose}>
          Done
        </button>
      </div>
    </>
  );
}
