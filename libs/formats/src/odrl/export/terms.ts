import { type Constraint, positiveOf, summarizeConstraint } from '#accpl';
import { odrlSpelling } from '../actions.js';
import { ODRL_TERMS } from '../readers/contexts.js';
import { invalid } from '../report.js';
import { namesHistory, ownIri, type OwnKind, REQUEST_OPERANDS } from '../vocabulary.js';

export type Json = Record<string, unknown>;

/** Writes ACCPL's names and constraints in ODRL's JSON-LD, and remembers whether that took terms from outside ODRL. */
export class Terms {
  usesProfile = false;

  /** A name stands as it is only where JSON-LD keeps it: an absolute IRI whose scheme is no prefix of the context. */
  name(name: string, kind: OwnKind = 'name'): string {
    const [, scheme] = /^([a-z][a-z\d+.-]*):[^\s<>"{}|\\^`]+$/i.exec(name) ?? [];
    const isKept = scheme !== undefined && !Object.hasOwn(ODRL_TERMS, scheme) && !name.startsWith('urn:accpl:');
    return isKept ? name : ownIri(kind, name);
  }

  action(name: string): string {
    const spelling = odrlSpelling(name);
    return spelling === undefined ? this.own(name) : `odrl:${spelling}`;
  }

  constraint(constraint: Constraint): Json {
    const isNegated = constraint.type === 'not';
    const inner = positiveOf(constraint);
    switch (inner.type) {
      case 'from':
      case 'until':
        return comparison(
          'dateTime',
          (inner.type === 'from') === isNegated ? 'lt' : 'gteq',
          typed(inner.time, 'dateTime'),
        );
      case 'atMost':
        return comparison(this.operand(inner.attribute), isNegated ? 'gt' : 'lteq', number(inner.value));
      case 'atLeast':
        return comparison(this.operand(inner.attribute), isNegated ? 'lt' : 'gteq', number(inner.value));
      case 'oneOf': {
        const operand = this.operand(inner.attribute);
        if (inner.values.length > 1) return comparison(operand, isNegated ? 'isNoneOf' : 'isAnyOf', inner.values);
        // Prefixed, because the W3C's context maps a bare `neq` to a misspelt IRI.
        return comparison(operand, isNegated ? 'odrl:neq' : 'eq', inner.values[0]);
      }
      case 'count':
        if (!isNegated) return comparison('count', 'lteq', typed(String(inner.limit), 'integer'));
        throw cannotSay(constraint, 'ODRL has no negated count');
      case 'within':
        throw cannotSay(constraint, "ODRL's elapsedTime does not say when its clock starts");
      case 'paid':
      case 'attributed':
        throw cannotSay(constraint, isNegated ? 'ODRL has no negated duty' : 'a duty must hold for all the actions');
      case 'quota':
      case 'distinct':
      case 'atOnce':
        throw cannotSay(constraint, 'ODRL has no meters');
      case 'lease':
      case 'holds':
        throw cannotSay(constraint, 'ODRL has no leases');
      case 'in':
        throw cannotSay(constraint, 'ODRL has no constraint on being in a group or a collection');
      default:
        throw cannotSay(constraint, 'ODRL has no count over the uses of some of the subjects');
    }
  }

  duty(constraint: Constraint & { type: 'paid' | 'attributed' }): Json {
    if (constraint.type === 'attributed') return { action: 'attribute', attributedParty: this.name(constraint.to) };
    const amount = { ...comparison('payAmount', 'eq', typed(constraint.amount, 'decimal')), unit: constraint.currency };
    return { action: { 'rdf:value': { '@id': 'odrl:compensate' }, refinement: [amount] } };
  }

  private operand(attribute: string): string {
    if (namesHistory(attribute))
      throw invalid(`the attribute ${attribute} would be taken for ODRL's operand of that name`);
    return REQUEST_OPERANDS.has(attribute) ? `odrl:${attribute}` : this.own(attribute);
  }

  private own(name: string): string {
    this.usesProfile = true;
    return ownIri('term', name);
  }
}

function cannotSay(constraint: Constraint, reason: string): Error {
  return invalid(`${summarizeConstraint(constraint)} cannot be said in ODRL: ${reason}`);
}

function comparison(leftOperand: string, operator: string, rightOperand: unknown): Json {
  return { leftOperand, operator, rightOperand };
}

function typed(value: string, type: string): Json {
  return { '@value': value, '@type': `xsd:${type}` };
}

function number(value: number): Json {
  const text = String(value);
  return typed(text, text.includes('e') ? 'double' : Number.isInteger(value) ? 'integer' : 'decimal');
}
