import { normalizeAmount } from '#accpl';
import { evictValue, recordAttribution, recordPayment, reversePayment } from '#licensing';
import type { Call } from '../call.js';
import { SUBJECTS, type World } from '../world.js';
import { BY_PLATFORMS } from './licenses.js';

function fact(world: World, name: string, route: string, fields: object, rule: (...args: any[]) => any): Call {
  const agreement = world.agreementId();
  const body = { subject: world.random.pick(SUBJECTS), ...fields };
  return {
    ...{ name, ...BY_PLATFORMS, path: `/v1/agreements/${agreement}/${route}`, body },
    holder: world.holder(({ facts }) => facts),
    expect({ submit }) {
      const { event } = submit([name, agreement, body], rule({ agreement, ...body })) as any;
      return { status: 201, body: { id: event.data.id, position: event.position } };
    },
  };
}

export function pay(world: World) {
  const amount = normalizeAmount(world.random.pick(['2.5', '5']), 'amount');
  return fact(world, 'pay', 'payments', { amount, currency: 'EUR' }, recordPayment);
}

export const attribute = (world: World) => fact(world, 'attribute', 'attributions', { to: 'Acme' }, recordAttribution);

export function reverse(world: World): Call {
  const payment = world.recent(world.model.eventsOf('PaymentRecorded'), 4);
  if (!payment) return pay(world);
  const { id, agreement } = payment.data;
  return {
    ...{ name: 'reverse', ...BY_PLATFORMS, path: `/v1/agreements/${agreement}/payments/${id}/reverse` },
    holder: world.holder(({ facts }) => facts),
    expect({ submit }) {
      submit(['reverse', id], reversePayment(agreement, id));
      return { status: 200, body: { id, reversed: true } };
    },
  };
}

/** Mostly of a device that a recent grant put in a meter. */
export function evict(world: World): Call {
  const metered = world.model
    .eventsOf('LicenseGranted')
    .flatMap(({ data: { limits = [], request } }) =>
      limits.flatMap(({ agreement, constraint }) => (constraint.includes('device per') ? { agreement, request } : [])),
    );
  const { agreement = world.agreementId(), request } = world.recent(metered, 8) ?? {};
  const body = { subject: request?.subject ?? 'Ann', key: 'device', value: String(request?.context?.device ?? 'tv') };
  return {
    ...{ name: 'evict', ...BY_PLATFORMS, path: `/v1/agreements/${agreement}/evictions`, body },
    holder: world.holder((key) => key.evict),
    expect({ submit }) {
      return {
        status: 200,
        body: { evicted: 'event' in submit(['evict', agreement, body], evictValue({ agreement, ...body })) },
      };
    },
  };
}
