import type { VNode } from 'preact';
import type { Schemas } from '../service/types.js';
import { someNames } from '../ui/format.js';
import { About, Named } from '../ui/links.js';
import { Table } from '../ui/table.js';
import { AgreementBadges } from './standing.js';

type Agreement = Schemas['Agreement'];

function audienceOf({ anyone, groups = [], subjects }: Agreement): string {
  return anyone ? 'Anyone' : someNames([...groups.map((group) => `group ${group}`), ...subjects]);
}

export function AgreementTable({ agreements, without }: { agreements: Agreement[]; without?: 'About' }): VNode {
  return (
    <Table
      rows={agreements}
      without={without}
      columns={{
        Agreement: ({ id }) => <Named kind="agreement" name={id} />,
        About: (agreement) => <About {...agreement} />,
        For: audienceOf,
        Actions: ({ policies }) => someNames([...new Set(policies.map(({ action }) => action))]),
        Standing: (agreement) => <AgreementBadges agreement={agreement} />,
      }}
    />
  );
}
