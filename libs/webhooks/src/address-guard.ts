import { lookup as systemLookup, type LookupAddress, type LookupOptions } from 'node:dns';
import { BlockList, isIP, type LookupFunction } from 'node:net';

function blocks(family: 'ipv4' | 'ipv6', subnets: readonly string[]): BlockList {
  const list = new BlockList();
  for (const [network = '', bits] of subnets.map((subnet) => subnet.split('/'))) {
    list.addSubnet(network, Number(bits), family);
  }
  return list;
}

/** What IANA's special-purpose registry does not call globally reachable, and multicast. */
const SPECIAL_V4 = [
  ...['0.0.0.0/8', '10.0.0.0/8', '100.64.0.0/10', '127.0.0.0/8', '169.254.0.0/16', '172.16.0.0/12', '192.0.0.0/24'],
  ...['192.0.2.0/24', '192.88.99.0/24', '192.168.0.0/16', '198.18.0.0/15', '198.51.100.0/24', '203.0.113.0/24'],
  '224.0.0.0/3',
];

/** A NAT64 gateway passes such an address on to the IPv4 address in its last 32 bits. */
const throughNat64 = (subnet: string): string =>
  `64:ff9b::${subnet.replace(/\d+$/, (bits) => String(96 + Number(bits)))}`;

const specialV4 = blocks('ipv4', SPECIAL_V4);
const unicastV6 = blocks('ipv6', ['2000::/3', throughNat64('0.0.0.0/0')]);
const specialV6 = blocks('ipv6', [
  '2001::/23',
  '2001:db8::/32',
  '2002::/16',
  '3fff::/20',
  ...SPECIAL_V4.map(throughNat64),
]);

export function isGloballyRoutable(address: string): boolean {
  if (isIP(address) === 4) return !specialV4.check(address, 'ipv4');
  if (isIP(address) !== 6 || address.includes('%')) return false;
  return unicastV6.check(address, 'ipv6') && !specialV6.check(address, 'ipv6');
}

export class PrivateAddress extends Error {
  constructor(readonly address: string) {
    super(`${address} is not globally routable. To allow it, set ACCPL_WEBHOOK_ALLOW_PRIVATE=true`);
  }
}

/** Judges a URL's host where that takes no look-up. Node connects to a literal address without calling `lookup`. */
export function privateHostOf({ hostname }: URL): PrivateAddress | undefined {
  const host = hostname.replace(/^\[|\]$/g, '');
  const isPrivate = isIP(host) === 0 ? /(^|\.)localhost\.?$/.test(host) : !isGloballyRoutable(host);
  return isPrivate ? new PrivateAddress(host) : undefined;
}

export type Resolver = (
  host: string,
  options: LookupOptions & { all: true },
  done: (error: NodeJS.ErrnoException | null, found: LookupAddress[]) => void,
) => void;

/** A socket's `lookup`, so that the addresses that are judged are the very ones that it connects to. */
export function guardedLookup(resolve: Resolver = systemLookup): LookupFunction {
  return (host, options, done) =>
    resolve(host, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const refused = found.find(({ address }) => !isGloballyRoutable(address));
      if (refused) done(new PrivateAddress(refused.address), []);
      else if (options.all) done(null, found);
      else done(null, found[0]?.address ?? '', found[0]?.family);
    });
}
