import { isIP } from 'node:net';
import { expect, it } from 'vitest';
import { guardedLookup, isGloballyRoutable, PrivateAddress, privateHostOf, type Resolver } from './address-guard.js';
import { parseEndpointUrl, requireRoutable } from './endpoint-url.js';

// Nothing here opens a socket or asks a name server.
const resolvingTo =
  (...addresses: string[]): Resolver =>
  (_host, _options, done) =>
    done(
      addresses.length === 0 ? new Error('ENOTFOUND') : null,
      addresses.map((address) => ({ address, family: isIP(address) })),
    );
const words = (text: string) => text.trim().split(/\s+/);

it('refuses what is not globally routable, in either family and inside another address', () => {
  const refused = words(`
    0.0.0.0 10.255.255.255 100.64.0.0 100.127.255.255 127.0.0.1 169.254.0.1 172.16.0.0 172.31.255.255 192.0.0.8
    192.0.2.1 192.168.1.1 198.19.255.255 198.51.100.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255
    :: ::1 ::10.0.0.1 ::ffff:127.0.0.1 ::ffff:a00:1 64:ff9b::a00:1 64:ff9b:1::1 100::1 2001::1 2001:db8::1
    2002:a00:1:: 3fff::1 5f00::1 fc00::1 fd12::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1 name 1.2.3`);
  expect(refused.filter(isGloballyRoutable)).toEqual([]);
});

it('allows the neighbors of those blocks', () => {
  const allowed = words(`
    1.0.0.0 9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 172.15.255.255 172.32.0.0 198.20.0.0 223.255.255.255
    2001:200::1 2003::1 2a00::1 64:ff9b::b00:0`);
  expect(allowed.filter(isGloballyRoutable)).toEqual(allowed);
});

it('sees through every way of writing an address in a URL', () => {
  const hosts = words('2130706433 0x7f.1 0177.0.0.1 127.1 ①②⑦.0.0.1 [::ffff:7f00:1] LOCALHOST localhost. a.localhost');
  expect(hosts.filter((host) => !privateHostOf(parseEndpointUrl(`http://${host}/`)))).toEqual([]);
  expect(privateHostOf(parseEndpointUrl('https://localhost.example/'))).toBeUndefined();
});

it('gives a socket no address where any of a name’s is private', () => {
  const lookUp = (all: boolean, ...addresses: string[]) => {
    let given: unknown[] = [];
    guardedLookup(resolvingTo(...addresses))('shop.example', { all }, (...answer) => (given = answer));
    return given;
  };
  expect(lookUp(true, '11.0.0.0', 'fd12::1')).toEqual([new PrivateAddress('fd12::1'), []]);
  expect(lookUp(true, '11.0.0.0')).toEqual([null, [{ address: '11.0.0.0', family: 4 }]]);
  expect(lookUp(false, '2a00::1')).toEqual([null, '2a00::1', 6]);
});

it('refuses at creation a name that resolves to a private address, but not one that is yet to resolve', async () => {
  const url = parseEndpointUrl('https://shop.example/');
  await expect(requireRoutable(url, resolvingTo('10.0.0.1'))).rejects.toMatchObject({ code: 'private_address' });
  await expect(requireRoutable(url, resolvingTo('11.0.0.0'))).resolves.toBeUndefined();
  await expect(requireRoutable(url, resolvingTo())).resolves.toBeUndefined();
});

it.each([
  ['shop.example/hook', 'http:// or https://'],
  ['ftp://shop.example/', 'http:// or https://'],
  ['https://shop.example/a\nb', 'http:// or https://'],
  ['https://me:secret@shop.example/', 'user or a password'],
  ['https://shop.example/#a', 'fragment'],
  [`https://shop.example/${'a'.repeat(2000)}`, 'over the limit'],
])('says what is wrong with URL %#', (url, cause) => {
  expect(() => parseEndpointUrl(url)).toThrow(cause);
});
