import { prerequisiteFromJson, printPrerequisite } from '#accpl';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import type { Schemas } from '../service/types.js';
import { bytesOf } from '../ui/files.js';
import { Confirm, Dialog, DialogButtons } from '../ui/dialog.js';
import { Field, Form, type Values } from '../ui/form.js';
import { Card } from '../ui/layout.js';
import { Paged, usePages } from '../ui/paged.js';

export function ContentKeysCard({ asset }: { asset: string }): VNode {
  const { api, caller } = useSession();
  const isAdmin = caller.role === 'admin';
  const keys = usePages(
    (query) => api.call('get', '/v1/assets/{asset}/content-keys', { params: { asset }, query }),
    [asset],
  );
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

function KeyTerms({ of: { prerequisite, usagePolicy } }: { of: Schemas['ContentKey'] }): VNode {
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
    </p>
  );
}

function CpixDialog(props: { asset: string; onImported: () => void; onClose: () => void }): VNode {
  const { api } = useSession();
  const store = useAction(async ({ prerequisite, kids }: Values, form: HTMLFormElement) => {
    const kid = kids?.split(/[\s,]+/).filter(Boolean);
    await api.importContentKeys(props.asset, await bytesOf(form, 'document'), { prerequisite, kid });
    props.onImported();
    props.onClose();
  });
  return (
    <Dialog title="Import content keys" onClose={props.onClose}>
      <p class="muted">All are stored, or none. A key that is already stored keeps its terms.</p>
      <Form onSubmit={store.run}>
        <Field label="CPIX document" name="document" type="file" required />
        <Field label="Only these key ids" name="kids" placeholder="All in the document" />
        <Field label="Prerequisite of new keys" name="prerequisite" placeholder="Such as atLeast[resolution, 2160]" />
        <DialogButtons verb="Import" action={store} onCancel={props.onClose} />
      </Form>
    </Dialog>
  );
}
