export type * from './agreement.js';
export * from './analysis/index.js';
export type * from './environment.js';
export { fieldError, InputError, lineAndColumn, quote, show } from './input-error.js';
export { assetCoveredUntilMs, isOpenEnded, subjectCoveredUntilMs } from './meaning/coverage.js';
export {
  answerOf,
  evaluate,
  isForOtherAction,
  quotesSubjects,
  type PolicyResult,
  renewalFailure,
} from './meaning/evaluate.js';
export { type ConstraintExplanation, explain, type PolicyExplanation } from './meaning/explain.js';
export { environmentOf } from './meaning/facts.js';
export {
  guardEndsMs,
  type GuardOccasion,
  guardTerms,
  type GuardVerdict,
  judgeAlone,
  judgeGuard,
} from './meaning/guards.js';
export { holdsInContext, millisecondsOf, positiveOf, usesAllowed } from './meaning/judge.js';
export { heldUntilMs, heldValuesOf, leaseOf, type LeaseTerms } from './meaning/leases.js';
export { membershipEndsMs, rosterOf } from './meaning/memberships.js';
export { type MeterLimit, meterLimits, type MeterWarning, meterWarnings } from './meaning/meter-reports.js';
export { bucketOf, isMeter, meterIdentity, metersOf, type ScopedMeter } from './meaning/meters.js';
export { permissionEndsMs, remainingUses } from './meaning/permission.js';
export { type Respelling, respellingsOf, withoutCase } from './meaning/respellings.js';
export { NO_CLOCKS, type Standing, standingOf, type TimeWindow, windowOf } from './meaning/standing.js';
export { bucketOfKeys, limitsOf, type LimitUse, limitUse, type MeterKeys, withOwnKeys } from './meaning/limit-uses.js';
export { decodeText } from './syntax/decode-text.js';
export { describeAgreement } from './syntax/describe.js';
export { excerptOf } from './syntax/excerpt.js';
export { agreementFromJson } from './syntax/json/agreement-json.js';
export { prerequisiteFromJson } from './syntax/json/constraint-json.js';
export { factFromJson, factsFromJson, meterOfFact } from './syntax/json/facts-json.js';
export { objectOf, refuseUnknownFields } from './syntax/json/json-shapes.js';
export { parseBatchJson, parseJson } from './syntax/json/parse-json.js';
export { type NormalRequest, REQUEST_FIELDS, requestFromJson } from './syntax/json/request-json.js';
export { looksLikeJson, readAgreements } from './syntax/read-agreements.js';
export { type HighlightToken, tokenize } from './syntax/text/highlight.js';
export {
  parseAgreement,
  parseAgreements,
  parsePrerequisite,
  parseSource,
  type SourceAgreement,
} from './syntax/text/parser.js';
export {
  printAgreement,
  printConstraint,
  printName,
  printPrerequisite,
  summarizeConstraint,
} from './syntax/text/printer.js';
export type { Span } from './syntax/text/tokens.js';
export { withNames } from './syntax/with-names.js';
export { ALIAS_IN_TEXT, aliasesIn, isAlias } from './values/aliases.js';
export { LIMITS } from './values/limits.js';
export { formatAmount, normalizeAmount, normalizeCurrency, normalizePrice, parseAmount } from './values/money.js';
export { hasSubject, normalizeAction, normalizeName, normalizePrefix } from './values/names.js';
export { isDecimal, readNumber } from './values/numbers.js';
export { searchPattern } from './values/search-pattern.js';
export { durationMs, formatTime, normalizeDuration, normalizeTime, parseTimeMs } from './values/time.js';
export { isQuote } from './syntax/quoted.js';
export { type PrintedAgreement, readPrintedAgreements, withoutReadOnlyFields } from './syntax/printed-agreements.js';
