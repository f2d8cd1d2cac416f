import {
  type Constraint,
  positiveOf,
  type Prerequisite,
  prerequisiteFromJson,
  printConstraint,
  quote as quoteWhole,
} from '#accpl';
import { attributeOf, contextBranches, historyBranches, readComparison } from './comparisons.js';
import { IMPORT_LIMITS } from './limits.js';
import { checkProperties, childrenOf, type Placed } from './nodes.js';
import { quote, type Report } from './report.js';
import { claimName, type Translation } from './translation.js';
import { shortTerm } from './vocabulary.js';

/** Alternatives, of which one must hold. What was refused stands as `ALWAYS`, so that later causes are still found. */
export type Branches = readonly Prerequisite[];
export const ALWAYS: Branches = [[]];

const LOGICAL_OPERANDS = ['and', 'or', 'xone', 'andSequence'];
const REFUSED_OPERANDS = {
  xone: 'ACCPL has no "exactly one of"',
  andSequence: 'ACCPL has no order among constraints',
};

/** Whether a constraint reads a pool or a clock, which a copy of it in another agreement would double. */
export function isMetered(constraint: Constraint): boolean {
  return constraint.type === 'count' || constraint.type === 'within';
}

export function hasMeter(branches: Branches): boolean {
  return branches.some((branch) => branch.some(isMetered));
}

/** One order and no repeats, so that the order of a document's statements does not show in the result. */
export function canonical(prerequisite: Prerequisite): Prerequisite {
  return sortedDistinct(prerequisite, printConstraint);
}

export function sortedDistinct<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const byKey = new Map(items.map((item) => [keyOf(item), item]));
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);
}

/** The conjunction of all the constraints, or refinements, that a node has under one property. */
export function readConstraints(owner: Placed, word: string, translation: Translation, path: Placed[] = []): Branches {
  const parts = childrenOf(owner, word, translation.report).map((child) => readConstraint(child, translation, path));
  return conjoin(parts, owner.place, translation);
}

export function conjoin(parts: readonly Branches[], place: string, { report }: Translation): Branches {
  return parts.reduce((left, right) => {
    if (left.length * right.length > IMPORT_LIMITS.branches) {
      report.refuse(place, `the alternatives multiply out beyond the limit of ${IMPORT_LIMITS.branches}`);
      return left;
    }
    const product = left.flatMap((first) => right.map((second) => [...first, ...second]));
    for (const branch of product) report.spend(place, branch.length);
    return product;
  }, ALWAYS);
}

function readConstraint(placed: Placed, translation: Translation, path: Placed[]): Branches {
  const { node, place } = placed;
  const { report } = translation;
  const [word, another] = LOGICAL_OPERANDS.filter((operand) => node.has(operand));
  if (word === undefined) return readAtom(placed, translation) ?? ALWAYS;

  if (path.some((outer) => outer.node === node)) report.abort(place, 'the constraint contains itself');
  if (path.length >= IMPORT_LIMITS.nesting) {
    report.abort(path[0]?.place ?? place, `nesting is deeper than the limit of ${IMPORT_LIMITS.nesting}`);
  }
  if (another !== undefined) report.refuse(place, `has both ${word} and ${another}`);
  checkProperties(placed, { read: ['and', 'or'], refused: REFUSED_OPERANDS }, report);
  if (word !== 'or') return readConstraints(placed, word, translation, [...path, placed]);
  const branches = childrenOf(placed, word, report).flatMap((child) =>
    readConstraint(child, translation, [...path, placed]),
  );
  return branches.length > 0 ? branches : ALWAYS;
}

function readAtom(placed: Placed, translation: Translation): Branches | undefined {
  const { options, report } = translation;
  const { node, place } = placed;
  report.spend(place, node.all('rightOperand').length);
  const comparison = readComparison(placed, report);
  if (!comparison) return undefined;
  return report.attempt(place, () => {
    const history = historyBranches(comparison, options.timeZone);
    if (history) return history.map((branch) => prerequisiteFromJson(branch, 'translation'));

    const attribute = attributeOf(comparison);
    claimName(translation, place, `the attribute ${quote(attribute)}`, shortTerm(comparison.operand));
    if (comparison.unit !== undefined) {
      claimName(translation, place, `the unit of ${quote(attribute)}`, comparison.unit);
      report.note(place, `requests must give ${attribute} in the unit ${quote(comparison.unit)}`);
    }
    const branches = contextBranches(comparison, attribute).map((branch) =>
      prerequisiteFromJson(branch, 'translation'),
    );
    for (const constraint of branches.flat()) noteIris(constraint, place, report);
    return branches;
  });
}

/** Values are compared as text, and platforms tend to send a country's bare code. */
function noteIris(constraint: Constraint, place: string, report: Report): void {
  const inner = positiveOf(constraint);
  if (inner.type !== 'oneOf') return;
  const iris = inner.values.filter((value) => /^[a-z][a-z\d+.-]*:\S+$/i.test(value));
  if (iris.length === 0) return;
  const otherwise = `any other spelling, such as a bare code, ${inner === constraint ? 'is refused' : 'is not excluded'}`;
  report.note(
    place,
    `requests must give ${inner.attribute} exactly as ${iris.map(quoteWhole).join(' or ')}; ${otherwise}`,
  );
}
