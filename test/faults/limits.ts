import { LIMITS } from './clients.js';

const total = (grants: any[]) => grants.reduce((sum, { quantity }) => sum + quantity, 0);

/** Each grant that took its agreement past a limit, counted from the events alone. No lease lapses during a run. */
export function findPassedLimits(events: any[]): string[] {
  /** By agreement and license, the requests whose uses or seats have not been given back. */
  const standing = new Map<string, Map<string, any>>();
  return events.flatMap(({ type, data, position }) => {
    if (type === 'LicenseRefunded' || type === 'LeaseReleased') standing.get(data.agreement)?.delete(data.license);
    if (type !== 'LicenseGranted' || data.charged.agreement === 'guests') return [];
    const { charged, license, request, replaced } = data;
    const held = standing.get(charged.agreement) ?? new Map();
    standing.set(charged.agreement, held.set(license.id, request));
    held.delete(replaced?.license);

    const alike = [...held.values()].filter(({ action }) => action === request.action);
    const own = alike.filter(({ subject }) => subject === request.subject);
    const devices = new Set(own.map(({ context }) => context.device));
    const used =
      request.action === 'play'
        ? { atOnce: total(alike) }
        : { count: total(alike), quota: total(own), distinct: devices.size };
    return Object.entries(used)
      .filter(([limit, amount]) => amount > LIMITS[limit as keyof typeof LIMITS])
      .map(([limit, amount]) => `${limit}: ${amount} under ${charged.agreement} at ${position}`);
  });
}
