import type { VNode } from 'preact';
import { useGet } from '../service/hooks.js';
import { Loaded } from '../ui/states.js';
import { EventScreen } from './event-screen.js';

/** A license is shown as the decision that granted it. */
export function LicenseScreen({ id }: { id: string }): VNode {
  const found = useGet('/v1/licenses/{id}', { params: { id } });
  return <Loaded from={found}>{({ position }) => <EventScreen position={String(position)} />}</Loaded>;
}
