import { type Agreement, agreementFromJson, InputError, normalizeName, printAgreement } from '#accpl';
import { agreementsOf } from './agreements.js';
import { Conflicts } from './conflicts.js';
import { sortedDistinct } from './constraints.js';
import { textOf } from './graph.js';
import { idsFor } from './ids.js';
import { IMPORT_LIMITS } from './limits.js';
import { recordParts } from './parties.js';
import { findPolicies, type SourcePolicy } from './policies.js';
import { readGraph } from './readers/read-graph.js';
import { quote, Report, TranslationRefusal } from './report.js';
import { readPermissions, readProhibitions } from './rules.js';
import { checkTimeZone } from './times.js';
import type { ImportOptions, Translation } from './translation.js';

export interface RightsDocument {
  readonly bytes: Uint8Array;
  /** Opens the place in each cause and note. */
  readonly name?: string;
  /** The encoding, where the transport declares one. */
  readonly charset?: string;
}

export interface ImportResult {
  readonly text: string;
  readonly agreements: readonly Agreement[];
  readonly notes: readonly string[];
}

/**
 * Translates documents as one whole, so that a prohibition in one reaches a permission in another.
 * Throws a `TranslationRefusal` with every cause unless all of them translate.
 */
export async function importDocuments(
  documents: readonly RightsDocument[],
  options: ImportOptions = {},
): Promise<ImportResult> {
  const report = new Report('import_refused');
  const translation: Translation = {
    options: checkOptions(options, report),
    report,
    parts: new Map(),
    termsByName: new Map(),
  };
  const policies: SourcePolicy[] = [];
  for (const { bytes, charset, name = '' } of documents) {
    try {
      const nodes = await readGraph(bytes, charset);
      recordParts(nodes, translation.parts);
      for (const policy of findPolicies(nodes, name, translation)) policies.push(policy);
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof TranslationRefusal) throw error;
      report.refuse(name, error.message);
    }
  }
  const agreements = translate(policies, translation);
  if (report.causes.size > 0) throw report.refusal();
  const text = agreements.map((agreement) => `${printAgreement(agreement)}\n`).join('');
  return { text, agreements, notes: [...report.notes] };
}

function checkOptions(options: ImportOptions, report: Report): ImportOptions {
  const { subjects = [], asset, timeZone } = options;
  const checked = report.attempt('', () => {
    if (timeZone !== undefined) checkTimeZone(timeZone);
    return {
      ...options,
      subjects: [...new Set(subjects.map((subject) => normalizeName(subject, '--subject')))].sort(),
      asset: asset === undefined ? undefined : normalizeName(asset, '--asset'),
    };
  });
  if (!checked) throw report.refusal();
  return checked;
}

function translate(policies: readonly SourcePolicy[], translation: Translation): Agreement[] {
  const { report } = translation;
  checkReplacements(policies, report);
  const prohibitions = policies.flatMap((policy) => readProhibitions(policy, translation));
  const conflicts = new Conflicts(prohibitions, report);
  const byId = new Map<string, Agreement>();
  for (const policy of policies.toSorted((a, b) => byUid(a.node.id ?? '', b.node.id ?? ''))) {
    const permissions = readPermissions(policy, translation);
    const drafts = permissions.flatMap((permission) => agreementsOf(permission, conflicts, translation));
    const distinct = sortedDistinct(drafts, printAgreement);
    if (distinct.length < drafts.length) report.note(policy.place, 'permissions that say the same were made one');
    if (permissions.length === 0) report.note(policy.place, 'has no permission, so it gives no agreement');

    const supplied = permissions.flatMap((permission) => permission.supplied);
    for (const [id, draft] of idsFor(policy.node.id, supplied, distinct)) {
      const agreement = report.attempt(policy.place, () => agreementFromJson({ ...draft, id }));
      if (!agreement) continue;
      const earlier = byId.get(agreement.id ?? id);
      if (earlier && printAgreement(earlier) !== printAgreement(agreement)) {
        report.refuse(policy.place, `another policy gives a different agreement with the id ${quote(id)}`);
      }
      byId.set(agreement.id ?? id, agreement);
    }
    if (byId.size > IMPORT_LIMITS.agreements) {
      report.abort(policy.place, `gives more than the limit of ${IMPORT_LIMITS.agreements} agreements`);
    }
  }
  conflicts.noteUnused();
  if (byId.size === 0) refuseEmpty(policies, report);
  return [...byId.values()];
}

function byUid(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

function refuseEmpty(policies: readonly SourcePolicy[], report: Report): void {
  const hasOtherCause = report.causes.size > 0;
  for (const { node, place } of policies) {
    if (!node.has('permission')) {
      const reason = node.has('prohibition') ? ' (a prohibition alone gives no agreement)' : '';
      report.refuse(place, `has no permission, so there is nothing to import${reason}`);
    } else if (!hasOtherCause) {
      report.refuse(place, 'prohibitions take away every permission, so there is nothing to import');
    }
  }
}

/** ODRL voids a policy that another `dc:replaces`. */
function checkReplacements(policies: readonly SourcePolicy[], report: Report): void {
  const replaced = new Set(
    policies.flatMap(({ node }) => node.valuesOf('http://purl.org/dc/terms/replaces').map(textOf)),
  );
  for (const { node, place } of policies) {
    if (node.id !== undefined && replaced.has(node.id)) report.refuse(place, 'another of the policies replaces it');
  }
}
