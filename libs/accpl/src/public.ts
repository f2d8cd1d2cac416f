// What `import … from 'accpl'` gives. Each name here is kept for good.
export type { Agreement, Answer, Constraint, Context, Policy, Prerequisite, Request } from './agreement.js';
export { agreementFromJson } from './agreement-json.js';
export type { Environment, Fact } from './environment.js';
export { answerOf, evaluate, type PolicyResult } from './evaluate.js';
export { environmentOf, factsFromJson } from './facts.js';
export { InputError } from './input-error.js';
export { parseAgreement, parseAgreements } from './parser.js';
export { printAgreement } from './printer.js';
export { readAgreements } from './read-agreements.js';
export { requestFromJson } from './request-json.js';
