import { uuidOf } from '../content-key.js';

export const keyElement = ({ kid, key }: { kid: string; key: string }, attributes = '') =>
  `<ContentKey kid="${uuidOf(kid)}" ${attributes}><Data><pskc:Secret>` +
  `<pskc:PlainValue>${Buffer.from(key, 'hex').toString('base64')}</pskc:PlainValue></pskc:Secret></Data></ContentKey>`;

export const cpixOf = (...elements: string[]) =>
  `<CPIX xmlns="urn:dashif:org:cpix" xmlns:pskc="urn:ietf:params:xml:ns:keyprov:pskc">` +
  `<ContentKeyList>${elements.join('\n')}</ContentKeyList></CPIX>`;

export const signed = (cpix: string) =>
  cpix.replace('</CPIX>', '<ds:Signature xmlns:ds="http://www.w3.org/2000/09/xmldsig#"/></CPIX>');
