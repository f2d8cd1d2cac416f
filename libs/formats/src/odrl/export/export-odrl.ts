import { type Agreement, type Constraint, printAgreement } from '#accpl';
import { isMetered } from '../constraints.js';
import { digest } from '../ids.js';
import { quote, Report } from '../report.js';
import { ODRL_CONTEXT_URL, OWN_PROFILE, ownIri } from '../vocabulary.js';
import { checkCollections, Collections } from './collections.js';
import { type Grant, simplify } from './grants.js';
import { type Json, Terms } from './terms.js';

/** Stands among the subjects for those who are not listed. No subject has an empty name. */
const UNLISTED = '';

export interface ExportResult {
  /** One JSON-LD document. */
  readonly document: Json;
  readonly notes: readonly string[];
}

/** Writes each agreement as an ODRL 2.2 Set, or throws a `TranslationRefusal` that names all that ODRL cannot say. */
export function exportOdrl(agreements: readonly Agreement[]): ExportResult {
  const report = new Report('export_refused');
  const ids = new Set<string>();
  const names = new Set(agreements.flatMap(({ subjects, asset }) => [...subjects, asset]));
  const collections = new Collections(agreements);
  const policies = agreements.map((agreement, index) => {
    const place = `agreement ${agreement.id === undefined ? index + 1 : quote(agreement.id)}`;
    const id = agreement.id ?? `export-${digest(printAgreement(agreement))}`;
    if (ids.has(id)) report.refuse(place, 'is given twice; each agreement needs an id of its own');
    ids.add(id);
    // With the same IRI, a policy and its asset would be one node.
    const uid = names.has(id) ? ownIri('policy', id) : new Terms().name(id, 'policy');
    return { '@type': 'Set', uid, ...policyOf(agreement, collections, place, report) };
  });
  if (report.causes.size > 0) throw report.refusal();
  const content = policies.length === 1 ? policies[0] : { '@graph': policies };
  return { document: { '@context': ODRL_CONTEXT_URL, ...content }, notes: [...report.notes] };
}

function policyOf(agreement: Agreement, collections: Collections, place: string, report: Report): Json {
  if (agreement.guard) {
    report.refuse(place, 'a guard cannot be said in ODRL, where no policy limits what the others grant');
    return {};
  }
  if (agreement.exclusive)
    report.refuse(place, 'an exclusive set (|->) cannot be said in ODRL, which has no "everyone else"');
  checkCollections(agreement, place, report);
  const { groups = [], anyone, asset, collection } = agreement;
  const covered = groups.length > 0 || anyone ? [...agreement.subjects, UNLISTED] : agreement.subjects;
  const { shared, grants } = simplify({ ...agreement, subjects: covered }, place, report);
  if (grants.length === 0 && !covered.includes(UNLISTED))
    report.refuse(place, 'permits nothing, and an ODRL policy needs a rule');

  const bySubjects = new Map<string, Grant[]>();
  for (const grant of grants) {
    const key = JSON.stringify(grant.subjects);
    bySubjects.set(key, [...(bySubjects.get(key) ?? []), grant]);
  }
  const duties = shared.filter(isDuty);
  if (bySubjects.size > 1 && (duties.length > 0 || shared.some(isMetered))) {
    report.refuse(place, 'ODRL cannot share a count or a duty among policies that are for different subjects');
  }
  if (grants.length > 1 && shared.some(isMetered)) {
    report.note(place, 'the actions share one count; a reader that splits the rule by action would count each apart');
  }

  const terms = new Terms();
  const constraintsOf = (at: string, constraints: readonly Constraint[]): Json[] =>
    constraints.flatMap<Json>((constraint) => report.attempt(at, () => terms.constraint(constraint)) ?? []);
  const constraint = constraintsOf(
    place,
    shared.filter((candidate) => !isDuty(candidate)),
  );
  const permission = [...bySubjects.values()].map((alike) => {
    const action = alike.map((grant) => {
      const name = terms.action(grant.action);
      const refinement = constraintsOf(grant.place, grant.prerequisite);
      return refinement.length > 0 ? { 'rdf:value': { '@id': name }, refinement } : shortened(name);
    });
    const isPooled = [...shared, ...alike.flatMap((grant) => grant.prerequisite)].some(
      (candidate) => isMetered(candidate) || candidate.type === 'paid',
    );
    const subjects = (alike[0]?.subjects ?? []).flatMap<string | Json>((subject) =>
      subject === UNLISTED ? groups.map((group) => collections.group(group)) : terms.name(subject),
    );
    return {
      target: collection ? collections.collection(asset) : terms.name(asset),
      assignee: subjects.length === 1 ? subjects[0] : isPooled ? collectionOf(subjects) : subjects,
      action: action.length === 1 ? action[0] : action,
      ...(constraint.length > 0 && { constraint }),
      ...(duties.length > 0 && { duty: duties.map((duty) => terms.duty(duty)) }),
    };
  });
  return { ...(terms.usesProfile && { profile: OWN_PROFILE }), permission };
}

function isDuty(constraint: Constraint): constraint is Constraint & { type: 'paid' | 'attributed' } {
  return constraint.type === 'paid' || constraint.type === 'attributed';
}

/** `synchronize` is the one action that the W3C's context has no term for. */
function shortened(action: string): string {
  return action === 'odrl:synchronize' ? action : action.replace(/^odrl:/, '');
}

/** Separate assignees would each have a count and a payment of their own; a collection is one party. */
function collectionOf(subjects: readonly (string | Json)[]): Json {
  return { '@type': 'PartyCollection', '@reverse': { partOf: subjects } };
}
