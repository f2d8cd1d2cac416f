import { printName, type Witness } from '#accpl';

/** An example, with its context and facts as `accpl eval` takes them. */
export function witnessLines({ request, time, facts = [] }: Pick<Witness, 'request'> & Partial<Witness>): string[] {
  const context = Object.entries(request.context ?? {}).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  return [
    `  request  ${[request.subject, request.action, request.asset].map(printName).join(' ')}`,
    ...(context.length > 0 ? [`  context  ${context.join(' ')}`] : []),
    ...(time === undefined ? [] : [`  time     ${time}`]),
    ...(facts.length > 0 ? [`  facts    ${JSON.stringify(facts)}`] : []),
  ];
}
