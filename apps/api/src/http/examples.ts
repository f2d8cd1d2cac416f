const agreement = (limit: number): string =>
  `agreement sample for {Alice, Bob} about "Sample Book" with true -> ` +
  `and[count[${limit}] =>_p print, distinct[2 device per subject] =>_r read].`;
const orders = ['Carol', 'Dan'].map(
  (name) => `agreement sample-${name} for ${name} about "Sample Book" with true -> count[1] =>_p print.`,
);
const request = { subject: 'Alice', action: 'print', asset: 'Sample Book' };

function agreementBodies(limit: number): Record<string, unknown> {
  const policies = [
    { id: 'p', action: 'print', prerequisite: [{ type: 'count', limit }] },
    { id: 'r', action: 'read', prerequisite: [{ type: 'distinct', limit: 2, of: 'device', per: ['subject'] }] },
  ];
  return {
    'application/json': { id: 'sample', subjects: ['Alice', 'Bob'], asset: 'Sample Book', policies },
    'text/plain': agreement(limit),
  };
}

const json = (body: unknown): Record<string, unknown> => ({ 'application/json': body });

const ODRL = 'http://www.w3.org/ns/odrl/2/';
const permission = { assignee: 'urn:sample:alice', target: 'urn:sample:book' };

/**
 * What "Try it out" sends, by route and media type. Without one, Swagger UI makes a body up from the schema, with every
 * flag set. They all speak of one sample book, so trying them touches nothing real.
 */
export const EXAMPLE_BODIES: Readonly<Record<string, Record<string, unknown>>> = {
  'post /v1/agreements': agreementBodies(2),
  'put /v1/agreements/{id}': agreementBodies(5),
  'post /v1/agreements/batch': { ...json({ agreements: orders }), 'text/plain': orders.join('\n') },
  'post /v1/agreements/{id}/carried-uses': json({ items: [{ subject: 'Bob', policy: 'p', count: 1 }] }),
  'post /v1/agreements/{id}/payments': json({ subject: 'Alice', amount: '4.99', currency: 'USD' }),
  'post /v1/agreements/{id}/attributions': json({ subject: 'Alice', to: 'Sample Press' }),
  'post /v1/licenses': json(request),
  'post /v1/licenses/batch': json({ requests: [request, { ...request, subject: 'Bob' }] }),
  'post /v1/licenses/renew': json({ licenses: ['lic_7_0123456789ab'] }),
  'post /v1/licenses/release': json({ licenses: ['lic_7_0123456789ab'] }),
  'post /v1/check': json({ ...request, context: { territory: 'CA' } }),
  'post /v1/check/batch': json({ requests: [request, { ...request, subject: 'Bob' }] }),
  'put /v1/groups/{group}/members/{subject}': json({ until: '2099-12-31' }),
  'post /v1/groups/{group}/members': json({ add: [{ member: 'Sample Reader', until: '2099-12-31' }] }),
  'put /v1/collections/{collection}/members/{asset}': json({ until: '2099-12-31' }),
  'post /v1/collections/{collection}/members': json({ add: [{ member: 'Sample Book' }] }),
  'post /v1/agreements/{id}/evictions': json({ subject: 'Alice', key: 'device', value: 'old-phone' }),
  'post /v1/evaluate': json({ agreement: agreement(2), facts: [{ subject: 'Bob', policy: 'p', count: 1 }], request }),
  'post /v1/lint': { ...json({ agreements: [agreement(0)] }), 'text/plain': agreement(0) },
  'post /v1/diff': json({ old: agreement(2), new: agreement(5) }),
  'post /v1/simulations': agreementBodies(1),
  'post /v1/statements': json({ from: '2020-01-01', to: '2020-01-31', by: ['asset'], assetPrefix: 'Sample ' }),
  'post /v1/keys': json({ name: 'sample-shop', role: 'platform', assetPrefix: 'Sample ' }),
  'post /v1/webhooks': json({ url: 'https://shop.example.com/hooks/accpl', types: ['LimitReached'] }),
  'put /v1/assets/{asset}/content-keys/{kid}': json({ key: '00112233445566778899aabbccddeeff' }),
  'post /v1/assets/{asset}/content-keys': {
    'application/xml': `<CPIX xmlns="urn:dashif:org:cpix" xmlns:pskc="urn:ietf:params:xml:ns:keyprov:pskc">
  <ContentKeyList>
    <ContentKey kid="01234567-89ab-cdef-0123-456789abcdef">
      <Data><pskc:Secret><pskc:PlainValue>ABEiM0RVZneImaq7zN3u/w==</pskc:PlainValue></pskc:Secret></Data>
    </ContentKey>
  </ContentKeyList>
</CPIX>`,
  },
  'post /v1/clearkey': json({ kids: ['ASNFZ4mrze8BI0VniavN7w'], type: 'temporary' }),
  'post /v1/imports': {
    'application/ld+json': {
      '@context': 'http://www.w3.org/ns/odrl.jsonld',
      '@type': 'Agreement',
      uid: 'urn:sample:deal',
      permission: [{ ...permission, action: 'print' }],
    },
    'text/turtle': `@prefix odrl: <${ODRL}> .
<urn:sample:deal> a odrl:Agreement ;
  odrl:permission [ odrl:assignee <${permission.assignee}> ; odrl:target <${permission.target}> ; odrl:action odrl:print ] .`,
    'application/xml': `<Policy xmlns="${ODRL}" uid="urn:sample:deal" type="${ODRL}Agreement">
  <permission>
    <asset uid="${permission.target}" relation="${ODRL}target"/>
    <action name="${ODRL}print"/>
    <party uid="${permission.assignee}" function="${ODRL}assignee"/>
  </permission>
</Policy>`,
  },
};
