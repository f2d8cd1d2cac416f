import { generateKeyPairSync, randomUUID, sign, X509Certificate } from 'node:crypto';

/** One DER value, of under 64 KiB. */
function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat(parts);
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

const sequence = (...parts: Uint8Array[]) => der(0x30, ...parts);
const oid = (hex: string) => der(0x06, Buffer.from(hex, 'hex'));
const time = (generalized: string) => der(0x18, Buffer.from(generalized));

const ECDSA_WITH_SHA256 = sequence(oid('2a8648ce3d040302'));
const [COMMON_NAME, ALTERNATIVE_NAME] = [oid('550403'), oid('551d11')];

/** A self-signed certificate (RFC 5280) for an IPv4 address, with its key. Node can read one, but not make one. */
export function makeCertificate(address = '127.0.0.1'): { cert: string; key: string } {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const name = sequence(der(0x31, sequence(COMMON_NAME, der(0x0c, Buffer.from(randomUUID())))));
  const addresses = sequence(der(0x87, Buffer.from(address.split('.').map(Number))));
  const [version3, serial] = [der(0xa0, der(0x02, Buffer.of(2))), der(0x02, Buffer.of(1))];
  const signed = sequence(
    version3,
    serial,
    ECDSA_WITH_SHA256,
    name,
    sequence(time('20000101000000Z'), time('99991231235959Z')),
    name,
    publicKey.export({ type: 'spki', format: 'der' }),
    der(0xa3, sequence(sequence(ALTERNATIVE_NAME, der(0x04, addresses)))),
  );
  const whole = sequence(signed, ECDSA_WITH_SHA256, der(0x03, Buffer.of(0), sign('sha256', signed, privateKey)));
  return {
    cert: new X509Certificate(whole).toString(),
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
  };
}
