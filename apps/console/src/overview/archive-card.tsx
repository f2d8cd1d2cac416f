import type { VNode } from 'preact';
import type { Schemas } from '#client';
import { useGet } from '../service/hooks.js';
import { formatNumber } from '../ui/format.js';
import { Card, Facts } from '../ui/layout.js';
import { Loaded, Notice } from '../ui/states.js';

const isInUse = ({ archivedThrough, error }: Schemas['Archive']): boolean => archivedThrough > 0 || error !== null;
const extent = (through: number): string => (through === 0 ? 'Nothing' : `Events 1 to ${formatNumber(through)}`);

export function ArchiveCard(): VNode | null {
  const archive = useGet('/v1/ledger/archive', {}, isInUse);
  if (!archive.loaded || !isInUse(archive.loaded.value)) return null;
  return (
    <Card title="Archive">
      <Loaded from={archive}>
        {({ archivedThrough, prunedThrough, error }) => (
          <>
            {error !== null && <Notice tone="bad">{error}</Notice>}
            <Facts of={{ Archived: extent(archivedThrough), 'Pruned from the database': extent(prunedThrough) }} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
