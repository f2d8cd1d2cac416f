import type { VNode } from 'preact';
import { Card } from '../ui/layout.js';
import { Paged, usePages } from '../ui/paged.js';
import { AgreementTable } from './agreement-table.js';
import { newestAgreements } from './newest-agreements.js';

interface AgreementsCardProps {
  of: { search: string } | { forAsset: string } | { group: string } | { collection: string };
  empty: string;
}

export function AgreementsCard({ of, empty }: AgreementsCardProps): VNode {
  // A search may read every agreement, which is too much to repeat.
  const agreements = usePages((page, api) => newestAgreements(api, { ...of, ...page }), [of], !('search' in of));
  const without = 'collection' in of ? 'About' : undefined;
  return (
    <Card title="Agreements">
      <Paged from={agreements} empty={empty}>
        {(items) => <AgreementTable agreements={items} without={without} />}
      </Paged>
    </Card>
  );
}
