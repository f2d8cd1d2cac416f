import { formatVerifierKey, toBase64 } from '#transparency/merkle';
import type { VNode } from 'preact';
import { useResource } from '../service/hooks.js';
import type { LedgerEvent } from '../service/types.js';
import { counted } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Badge, Loaded, Notice, Verdict } from '../ui/states.js';
import { checkInclusion, type InclusionCheck } from './proof.js';

export function ProofCard({ event }: { event: LedgerEvent }): VNode {
  const check = useResource(
    (api) => checkInclusion(api, event),
    [event.position],
    (done) => done === undefined,
  );
  const done = check.loaded?.value;
  const badge =
    done &&
    (done.isIncluded && done.signer ? (
      <Badge tone="good">Verified in this browser</Badge>
    ) : (
      <Badge tone="bad">Proof failed</Badge>
    ));
  return (
    <Card title="Inclusion proof" aside={badge}>
      <Loaded from={check}>
        {(steps) =>
          steps ? (
            <Steps {...steps} />
          ) : (
            <Notice tone="info">Waiting for a worker to sign a checkpoint that covers this event.</Notice>
          )
        }
      </Loaded>
    </Card>
  );
}

function Steps({ text, checkpoint, signer, leafHash, hashes, isIncluded }: InclusionCheck): VNode {
  return (
    <>
      <Verdict holds={isIncluded}>
        The event {isIncluded ? 'is' : 'is not'} in the tree of {counted(checkpoint.size, 'event')} with the root
        <p class="muted">
          <code>{toBase64(checkpoint.root)}</code>
        </p>
      </Verdict>
      <Verdict holds={signer !== undefined}>
        {signer ? 'That root is signed by the key' : "None of the ledger's keys signed that root."}
        {signer && (
          <p class="muted">
            <code>{formatVerifierKey(signer)}</code>
          </p>
        )}
      </Verdict>
      <p class="muted small">The key comes from this service. Compare it with a copy that you keep elsewhere.</p>
      <details>
        <summary>Leaf hash, path and checkpoint</summary>
        <div class="stack tight">
          <pre>{toBase64(leafHash)}</pre>
          {hashes.length > 0 && <pre>{hashes.join('\n')}</pre>}
          <pre>{text}</pre>
        </div>
      </details>
    </>
  );
}
