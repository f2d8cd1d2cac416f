// What each type of event must hold before a rule may read it. Decisions are nearly all of a ledger, so no schema library does this.
import { agreementFromJson, LIMITS, normalizeAmount, normalizePrefix } from '#accpl';
import { licenseRequestFromJson, ROLES, sourceOf, type EventType } from '#licensing';
import { MOST_STATEMENT_ITEMS, parseDimensions } from '#licensing/usage';
import {
  checkNames,
  demand,
  fieldsOf,
  isFields,
  isName,
  isPositive,
  isTime,
  isTimeOrNone,
  listOf,
} from './shape-checks.js';
import type { Fields } from './shape-checks.js';

const MAX_VERSION = 2 ** 31 - 1;

export const DATA_CHECKS: Record<EventType, (data: Fields) => void> = {
  AgreementIssued: checkAgreementVersion,
  AgreementAmended: checkAgreementVersion,
  AgreementRevoked: (data) => checkNames(data, 'data', ['agreement']),
  MembersChanged(data) {
    checkMembers(data);
    demand(listOf(data.remove, 'data.remove').every(isName), 'data.remove must be a list of names');
  },
  TermsChanged: checkTerms,
  LicenseGranted: checkGrant,
  LicenseRefused(data) {
    checkDecision(data);
    demand(data.granted === false && data.charged === null, 'a refusal must grant and charge nothing');
  },
  LicenseRefunded(data) {
    checkNames(data, 'data', ['license', 'agreement', 'policy', 'subject']);
    demand(isPositive(data.quantity, LIMITS.quantity), 'data.quantity must be a positive whole number');
  },
  LicenseRenewed(data) {
    checkNames(data, 'data', ['agreement', 'policy']);
    checkRequest(data);
    checkLicense(data);
    checkByToken(data);
  },
  RenewalRefused(data) {
    checkNames(data, 'data', ['license', 'reason']);
    demand(data.byToken === undefined, "a token's refusal is never recorded");
  },
  LeaseReleased(data) {
    checkNames(data, 'data', ['license', 'agreement']);
    checkByToken(data);
  },
  UsesCarried: checkCarried,
  ValueEvicted(data) {
    checkNames(data, 'data', ['agreement', 'subject', 'key', 'value']);
    demand(isPositive(data.version, MAX_VERSION), 'data.version must be a positive whole number');
  },
  PaymentRecorded: checkPayment,
  PaymentReversed: checkPayment,
  AttributionRecorded: (data) => checkNames(data, 'data', ['id', 'agreement', 'subject', 'to']),
  ContentKeyDelivered(data) {
    checkNames(data, 'data', ['license']);
    listOf(data.kids, 'data.kids');
  },
  ApiKeyCreated: checkKey,
  ApiKeyRevoked: (data) => checkNames(data, 'data', ['id']),
  StatementIssued: checkStatement,
  SubjectForgotten: (data) => checkNames(data, 'data', ['subject']),
  LedgerPruned: ({ through }) => demand(isPositive(through), 'data.through must be a positive whole number'),
};

function checkAgreementVersion(data: Fields): void {
  const agreement = agreementFromJson(data.agreement);
  demand(agreement.id !== undefined, 'data.agreement must have an id');
  demand(isPositive(data.version, MAX_VERSION), 'data.version must be a positive whole number');
  data.agreement = agreement;
}

function checkRequest(data: Fields): void {
  const recorded = fieldsOf(data.request, 'data.request');
  const request = licenseRequestFromJson(recorded);
  const { subject, action, asset, quantity } = request;
  const isNormal = subject === recorded.subject && action === recorded.action && asset === recorded.asset;
  demand(isNormal && quantity === recorded.quantity, 'data.request must have normalized names and a quantity');
  if (request.context) recorded.context = request.context;
}

function checkDecision(data: Fields): void {
  checkRequest(data);
  demand(typeof data.answer === 'string' && typeof data.reason === 'string', 'data must have an answer and a reason');
  demand(Array.isArray(data.results) && data.results.every(isFields), 'data.results must be a list of objects');
  for (const item of data.guards === undefined ? [] : listOf(data.guards, 'data.guards')) {
    const result = fieldsOf(item, 'each of data.guards');
    checkNames(result, 'data.guards', ['agreement', 'policy']);
    demand(isPositive(result.version, MAX_VERSION), 'each of data.guards must have a version');
  }
  demand(
    data.limits === undefined || listOf(data.limits, 'data.limits').every(isFields),
    'data.limits must be a list of objects',
  );
}

function checkGrant(data: Fields): void {
  checkDecision(data);
  demand(data.granted === true, 'a grant must have data.granted true');
  const charged = fieldsOf(data.charged, 'data.charged');
  checkNames(charged, 'data.charged', ['agreement', 'policy']);
  demand(isPositive(charged.version, MAX_VERSION), 'data.charged.version must be a positive whole number');
  if (data.replaced !== undefined)
    checkNames(fieldsOf(data.replaced, 'data.replaced'), 'data.replaced', ['agreement', 'license']);
  checkLicense(data);
}

function checkLicense(data: Fields): void {
  const { id, kid, expiresAt, leaseEndsAt } = fieldsOf(data.license, 'data.license');
  demand(isName(id) && typeof kid === 'string', 'data.license must have an id and a kid');
  demand(isTime(expiresAt), 'data.license.expiresAt must be a UTC time with milliseconds');
  demand(isTimeOrNone(leaseEndsAt) && isTimeOrNone(data.endsAt), 'an end must be null or a UTC time with milliseconds');
}

function checkByToken({ byToken }: Fields): void {
  demand(byToken === undefined || byToken === true, 'data.byToken must be true or absent');
}

function checkMembers(data: Fields): void {
  demand(data.of === 'group' || data.of === 'collection', 'data.of must be group or collection');
  checkNames(data, 'data', ['name']);
  for (const item of listOf(data.add, 'data.add')) {
    const { member, from, until, ...rest } = fieldsOf(item, 'each of data.add');
    sourceOf(rest, 'data.add.');
    const hasTerm = (from === null || isTime(from)) && (until === null || isTime(until));
    demand(isName(member) && hasTerm, 'each of data.add must have a member, a from and an until');
  }
}

function checkTerms(data: Fields): void {
  checkMembers(data);
  for (const list of ['remove', 'dropped']) {
    for (const item of listOf(data[list], `data.${list}`)) {
      const fields = fieldsOf(item, `each of data.${list}`);
      checkNames(fields, `data.${list}`, ['member']);
      sourceOf(fields, `data.${list}.`);
    }
  }
}

function checkCarried(data: Fields): void {
  checkNames(data, 'data', ['agreement']);
  for (const item of listOf(data.items, 'data.items')) {
    const { subject, policy, count, firstUsedAt } = fieldsOf(item, 'each of data.items');
    const isUse = (count === 0 || isPositive(count)) && (firstUsedAt === undefined || isTime(firstUsedAt));
    demand(isName(subject) && isName(policy) && isUse, 'each of data.items must have a subject, a policy and a count');
  }
}

function checkPayment(data: Fields): void {
  checkNames(data, 'data', ['id', 'agreement', 'subject', 'amount', 'currency']);
  normalizeAmount(data.amount, 'data.amount');
}

function checkKey(data: Fields): void {
  checkNames(data, 'data', ['id', 'name', 'client']);
  demand(ROLES.includes(data.role as never), 'data.role is not a known role');
  demand(data.assetPrefix === null || typeof data.assetPrefix === 'string', 'data.assetPrefix must be text or null');
  demand(['undefined', 'string'].includes(typeof data.subjectPrefix), 'data.subjectPrefix must be text or absent');
  for (const list of ['sells', 'groups', 'collections', 'dimensions']) listOf(data[list] ?? [], `data.${list}`);
}

function checkStatement({ from, to, by, assetPrefix, action, items, digest, net, total }: Fields): void {
  demand(isTime(from) && isTime(to) && String(from) < String(to), 'data.from and data.to must be UTC times, in order');
  const names = listOf(by, 'data.by');
  const areNormal = names.every(isName) && parseDimensions(names as string[]).join() === names.join();
  demand(areNormal, 'data.by must be a list of dimensions');
  const isPrefix = typeof assetPrefix === 'string' && normalizePrefix(assetPrefix, 'data.assetPrefix') === assetPrefix;
  demand(isPrefix && (action === undefined || isName(action)), 'data.assetPrefix and data.action must be names');
  demand(items === 0 || isPositive(items, MOST_STATEMENT_ITEMS), 'data.items must be from 0 to 100,000');
  const areWhole = Number.isInteger(net) && (total === undefined || Number.isInteger(total));
  demand(typeof digest === 'string' && areWhole, 'data must have a digest and whole figures');
}
