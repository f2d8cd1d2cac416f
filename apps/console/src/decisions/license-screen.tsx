import type { VNode } from 'preact';
import { useResource } from '../service/hooks.js';
import { useSession } from '../service/session.js';
import { Loaded } from '../ui/states.js';
import { EventScreen } from './event-screen.js';

/** A license is shown as the decision that granted it. */
export function LicenseScreen({ id }: { id: string }): VNode {
  const { api } = useSession();
  const found = useResource(() => api.call('get', '/v1/licenses/{id}', { params: { id } }), [id]);
  return <Loaded from={found}>{({ position }) => <EventScreen position={String(position)} />}</Loaded>;
}
