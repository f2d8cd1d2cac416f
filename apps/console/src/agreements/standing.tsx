import type { VNode } from 'preact';
import type { Schemas } from '../service/types.js';
import { humanize } from '../ui/format.js';
import { Badge, type Tone } from '../ui/states.js';

type Standing = Schemas['Agreement']['standing'];

const TONES: Readonly<Record<Standing, Tone>> = { current: 'good', upcoming: 'info', ended: 'plain', revoked: 'plain' };

export function StandingBadge({ standing }: { standing: Standing }): VNode {
  return <Badge tone={TONES[standing]}>{humanize(standing)}</Badge>;
}

export function AgreementBadges({ agreement }: { agreement: Schemas['Agreement'] }): VNode {
  const { standing, usedUp, exclusive, guard } = agreement;
  const isSpent = usedUp && !guard && (standing === 'current' || standing === 'upcoming');
  return (
    <span class="row">
      {isSpent ? <Badge tone="plain">Used up</Badge> : <StandingBadge standing={standing} />}
      {exclusive && <Badge tone="info">Exclusive</Badge>}
      {guard && <Badge tone="warn">Guard</Badge>}
    </span>
  );
}
