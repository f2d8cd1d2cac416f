import { type Action, actionOf } from './actions.js';
import { GraphNode, textOf } from './graph.js';
import { checkProperties, type Placed, placeOf } from './nodes.js';
import { quote } from './report.js';
import { claimName, type Translation } from './translation.js';
import { ODRL, ODRL_1, RDF, shortTerm } from './vocabulary.js';

/** An action as one rule names it. The node holds its refinements. */
export interface RuleAction extends Action, Placed {}

// `action` and `type` are how the W3C's best practices and the EDC spell `rdf:value`.
const VALUE_PROPERTIES = [`${RDF}value`, `${ODRL}action`, `${ODRL}type`];

export function readActions(owner: Placed, translation: Translation): RuleAction[] {
  const { report } = translation;
  return owner.node.all('action').flatMap((value, index) => {
    const node = value instanceof GraphNode ? value : new GraphNode(textOf(value));
    const place = placeOf(owner.place, `action ${index + 1}`, node);
    report.spend(place, 50);
    const refused = {
      includedIn: "only the vocabulary's own inclusions are known",
      implies: 'ACCPL has no counterpart',
    };
    checkProperties({ node, place }, { read: [...VALUE_PROPERTIES, 'refinement'], refused }, report);

    const named = VALUE_PROPERTIES.flatMap((property) => node.valuesOf(property));
    if (named.some((inner) => inner instanceof GraphNode && inner.has('refinement'))) {
      report.refuse(place, 'a refinement within the value of an action cannot be translated');
    }
    const [term = '', other] = new Set(named.length > 0 ? named.map(textOf) : [textOf(node)]);
    if (term === '' || other !== undefined) {
      report.refuse(place, 'must name exactly one action');
      return [];
    }
    const action = report.attempt(place, () => actionOf(term));
    if (action && !action.placed && !term.startsWith(ODRL_1)) {
      claimName(translation, place, `the action ${quote(action.name)}`, shortTerm(term));
    }
    return action ? [{ ...action, node, place }] : [];
  });
}
