import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Schemas } from '#client';
import { useSession } from '../service/session.js';
import { Time } from '../ui/format.js';
import { Notice } from '../ui/states.js';

const CHECK_INTERVAL_MS = 30_000;

/** Warns on every screen while the ledger's time stands still, since all that they show of time is then misleading. */
export function ClockNotice({ screenKey }: { screenKey: string }): VNode | null {
  const { api } = useSession();
  const [clock, setClock] = useState<Schemas['Clock']>();
  useEffect(() => {
    // The screen itself reports a service that is away.
    const check = (): void => void api.call('get', '/v1/ledger/clock').then(setClock, () => undefined);
    const timer = setInterval(check, CHECK_INTERVAL_MS);
    check();
    return () => clearInterval(timer);
  }, [screenKey]);

  if (!clock?.standsStill) return null;
  return (
    <Notice tone="bad">
      <strong>The ledger’s time stands still</strong>
      <p>
        It is at <Time value={clock.ledgerTime} />, but the database’s clock says <Time value={clock.databaseTime} />.
        Until the clock catches up, no lease lapses, no term ends and no quota resets. The remedy is under “The clock”
        in the operations manual.
      </p>
    </Notice>
  );
}
