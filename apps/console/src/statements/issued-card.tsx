import { Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { useAction } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { saveFile } from '../ui/files.js';
import { formatNumber } from '../ui/format.js';
import { Card } from '../ui/layout.js';
import { Paged, useList } from '../ui/paged.js';
import { Failure } from '../ui/states.js';
import { Table } from '../ui/table.js';
import { periodWords } from './periods.js';
import { dimensionLabel } from './statement-form.js';

/** A new `revision` starts the list over. */
export function IssuedCard({ revision }: { revision: number }): VNode {
  const { api } = useSession();
  const issued = useList('/v1/statements', { query: { order: 'desc' } }, revision);
  const download = useAction(async (position: number) => {
    await saveFile(
      `statement-${position}.json`,
      await api.stream('/v1/statements/{position}', { params: { position } }),
    );
  });
  return (
    <Card title="Issued to rights holders">
      <Failure error={download.error} />
      <Paged from={issued} empty="No statement has been issued yet.">
        {(items) => (
          <Table
            rows={items}
            figures={2}
            columns={{
              Prefix: ({ assetPrefix }) => assetPrefix,
              'Period (UTC)': periodWords,
              Action: ({ action }) => action ?? 'All',
              'Grouped by': ({ by }) => by.map(dimensionLabel).join(', ') || 'Nothing',
              Net: ({ net }) => <strong>{formatNumber(net)}</strong>,
              'All assets': ({ total }) => (total === undefined ? '' : formatNumber(total)),
            }}
            actions={({ position }) => (
              <button class="slim" disabled={download.isBusy} onClick={() => download.run(position)}>
                <Download /> Download file
              </button>
            )}
          />
        )}
      </Paged>
    </Card>
  );
}
