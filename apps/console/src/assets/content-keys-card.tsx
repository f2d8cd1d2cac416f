import { prerequisiteFromJson, printPrerequisite } from '#accpl';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { Confirm } from '../ui/dialog.js';
import { Card } from '../ui/layout.js';
import { Paged, useList } from '../ui/paged.js';
import { CpixDialog } from './cpix-dialog.js';

export function ContentKeysCard({ asset }: { asset: string }): VNode {
  const { api, caller } = useSession();
  const isAdmin = caller.role === 'admin';
  const keys = useList('/v1/assets/{asset}/content-keys', { params: { asset } });
  const [isImporting, setImporting] = useState(false);
  const [doomed, setDoomed] = useState<string>();
  const importButton = (
    <button class="slim" onClick={() => setImporting(true)}>
      Import CPIX
    </button>
  );
  return (
    <Card title="Content keys" aside={isAdmin && importButton}>
      <Paged from={keys} empty="No key is stored for this asset.">
        {(items) =>
          items.map((key) => (
            <div key={key.kid} class="item">
              <div>
                <code>{key.kid}</code>
                <KeyTerms of={key} />
              </div>
              {isAdmin && (
                <button class="slim" aria-label={`Remove ${key.kid}`} onClick={() => setDoomed(key.kid)}>
                  Remove
                </button>
              )}
            </div>
          ))
        }
      </Paged>
      {isImporting && <CpixDialog asset={asset} onImported={keys.reload} onClose={() => setImporting(false)} />}
      {doomed && (
        <Confirm
          title="Remove this content key?"
          verb="Remove key"
          onClose={() => setDoomed(undefined)}
          onConfirm={() => api.removeContentKey(asset, doomed).then(keys.reload)}
        >
          Players get <code>{doomed}</code> no more. The service keeps no copy, so only your own can bring it back.
        </Confirm>
      )}
    </Card>
  );
}

function KeyTerms({ of: { prerequisite, usagePolicy, iv } }: { of: Schemas['ContentKey'] }): VNode {
  return (
    <p class="muted small">
      {prerequisite.length === 0 ? (
        'For any play license'
      ) : (
        <>
          Only where <code>{printPrerequisite(prerequisiteFromJson(prerequisite, 'prerequisite'))}</code>
        </>
      )}
      {usagePolicy && ' · has a usage policy'}
      {iv && ' · has an IV'}
    </p>
  );
}
