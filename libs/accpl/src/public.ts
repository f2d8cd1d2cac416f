// What `import … from 'accpl'` gives. Each name here is kept for good.
export type { Agreement, Answer, Constraint, Context, Policy, Prerequisite, Request } from './agreement.js';
export type { Bucket, BucketUse, Environment, Fact } from './environment.js';
export { InputError } from './input-error.js';
export { answerOf, evaluate, type PolicyResult } from './meaning/evaluate.js';
export { environmentOf } from './meaning/facts.js';
export { type GuardVerdict, judgeGuard } from './meaning/guards.js';
export { agreementFromJson } from './syntax/json/agreement-json.js';
export { factsFromJson } from './syntax/json/facts-json.js';
export { requestFromJson } from './syntax/json/request-json.js';
export { readAgreements } from './syntax/read-agreements.js';
export { parseAgreement, parseAgreements } from './syntax/text/parser.js';
export { printAgreement } from './syntax/text/printer.js';
