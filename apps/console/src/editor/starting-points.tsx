import { printAgreement } from '#accpl';
import { FileUp } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { layOut } from '../agreements/agreement-text.js';
import { counted } from '../ui/format.js';
import { Notice } from '../ui/states.js';
import { EXAMPLE_KINDS, EXAMPLES } from './examples.js';
import { ImportDialog, ImportRemarks, type Imported } from './import-dialog.js';
import { choose, withImport, type Unsaved } from './unsaved.js';

export function StartingPoints({ unsaved, onLoad }: { unsaved: Unsaved; onLoad: (next: Unsaved) => void }): VNode {
  const [isImporting, setImporting] = useState(false);
  const { imported, chosen, notes } = unsaved;
  const take = (result: Imported): void => {
    const fresh = result.agreements.map((each) => ({ id: String(each.id), text: layOut(printAgreement(each)) }));
    onLoad(withImport(unsaved, fresh, result.notes));
  };

  return (
    <>
      <div class="row">
        <select
          aria-label="Start from an example"
          onChange={({ currentTarget }) => {
            const text = EXAMPLES.get(currentTarget.value);
            if (text !== undefined) onLoad({ ...choose(unsaved, undefined), text });
          }}
        >
          <option value="">Start from an example…</option>
          {Object.entries(EXAMPLE_KINDS).map(([kind, names]) => (
            <optgroup key={kind} label={kind}>
              {names.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </optgroup>
          ))}
        </select>
        <button onClick={() => setImporting(true)}>
          <FileUp /> Import ODRL
        </button>
      </div>
      {imported.length > 0 && (
        <Notice tone="info">
          <p>
            You have {counted(imported.length, 'imported agreement')} still to issue
            {imported.length > 1 && ', one at a time'}.
          </p>
          {notes.length > 0 && <ImportRemarks of={notes} />}
          {(imported.length > 1 || chosen === undefined) && (
            <select
              aria-label="Imported agreement"
              value={chosen ?? ''}
              onChange={({ currentTarget }) => onLoad(choose(unsaved, currentTarget.value))}
            >
              {chosen === undefined && <option value="">Choose one…</option>}
              {imported.map(({ id }) => (
                <option key={id} value={id}>
                  {id}
                </option>
              ))}
            </select>
          )}
        </Notice>
      )}
      {isImporting && <ImportDialog onClose={() => setImporting(false)} onImported={take} />}
    </>
  );
}
