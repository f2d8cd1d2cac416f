import { uuidOf } from '../content-key.js';

export const keyElement = ({ kid, key }: { kid: string; key: string }) =>
  `<ContentKey kid="${uuidOf(kid)}"><Data><pskc:Secret>` +
  `<pskc:PlainValue>${Buffer.from(key, 'hex').toString('base64')}</pskc:PlainValue></pskc:Secret></Data></ContentKey>`;

export const cpixOf = (...elements: string[]) =>
  `<CPIX xmlns="urn:dashif:org:cpix" xmlns:pskc="urn:ietf:params:xml:ns:keyprov:pskc">` +
  `<ContentKeyList>${elements.join('\n')}</ContentKeyList></CPIX>`;
