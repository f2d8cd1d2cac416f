import type { Element } from '@xmldom/xmldom';
import { elementsIn, ownText } from '#formats/xml';
import type { GraphBuilder, Key } from '../graph.js';
import { isRemark } from '../remarks.js';
import { invalid } from '../report.js';
import { LEFT_OUT, localName, ODRL, odrlWord, RDF, words, XSD } from '../vocabulary.js';
import { addStrays, addUnknown } from './xml.js';

/** Reads the policies in ODRL 2's XML encoding, alone or embedded as RightsML is in a NewsML-G2 item. */
export function readOdrl2Xml(element: Element, graph: GraphBuilder): void {
  if (element.namespaceURI === RDF) throw invalid('RDF/XML is not supported; save the graph as Turtle or JSON-LD');
  if (element.namespaceURI === ODRL && element.localName === 'Policy') {
    readPolicy(element, graph);
    return;
  }
  const children = elementsIn(element);
  const isOtherExpression =
    element.namespaceURI === ODRL ||
    (element.localName === 'rightsExpressionData' && ownText(element) !== '') ||
    (element.localName === 'rightsExpressionXML' && children.some((child) => child.namespaceURI !== ODRL));
  if (isOtherExpression) {
    const unread = graph.blank(element.lineNumber);
    graph.add(unread, `${RDF}type`, `${ODRL}Policy`);
    addUnknown(graph, unread, element);
    return;
  }
  const parent = element.parentElement;
  if (!parent || (parent.localName === 'rightsInfo' && element.localName !== 'rightsExpressionXML')) {
    const text = `<${element.tagName}> on line ${element.lineNumber}${parent ? '' : ', apart from its policies'}`;
    graph.add(graph.blank(), LEFT_OUT, { text });
  }
  for (const child of children) readOdrl2Xml(child, graph);
}

function readPolicy(element: Element, graph: GraphBuilder): void {
  const policy = graph.blank(element.lineNumber);
  graph.add(policy, `${RDF}type`, `${ODRL}Policy`);
  const type = element.getAttribute('type');
  if (type !== null) graph.add(policy, `${RDF}type`, termOf(type, element));
  const names = ['uid', 'profile', 'conflict', 'inheritFrom'];
  for (const name of names) {
    const value = element.getAttribute(name);
    if (value !== null) graph.add(policy, ODRL + name, name === 'conflict' ? termOf(value, element) : value);
  }
  addStrays(graph, policy, element, ['type', ...names]);
  readChildren(element, policy, graph);
}

function readChildren(parent: Element, owner: Key, graph: GraphBuilder): void {
  for (const element of elementsIn(parent)) {
    const name = element.namespaceURI === ODRL ? (element.localName ?? '') : '';
    const term = (attribute: string): string => termOf(element.getAttribute(attribute) ?? '', element);
    if (name === 'asset' || name === 'party') {
      const role = name === 'asset' ? 'relation' : 'function';
      graph.add(owner, term(role), element.getAttribute('uid') ?? graph.blank());
      addStrays(graph, owner, element, ['uid', role]);
      for (const child of elementsIn(element)) addUnknown(graph, owner, child);
      continue;
    }
    if (!words('permission prohibition obligation duty action constraint refinement').includes(name)) {
      const property = `${element.namespaceURI}${element.localName}`;
      const describes = name === '' && element.namespaceURI && elementsIn(element).length === 0 && isRemark(property);
      if (describes) graph.add(owner, property, { text: ownText(element) });
      else addUnknown(graph, owner, element);
      continue;
    }
    const node = graph.blank(element.lineNumber);
    graph.add(owner, ODRL + name, node);
    if (name === 'action') {
      graph.add(node, `${RDF}value`, term('name'));
      addStrays(graph, node, element, ['name']);
    } else if (name === 'constraint' || name === 'refinement') readConstraint(element, node, graph);
    else addStrays(graph, node, element, []);
    readChildren(element, node, graph);
  }
}

function readConstraint(element: Element, node: Key, graph: GraphBuilder): void {
  const terms = { name: 'leftOperand', leftOperand: 'leftOperand', operator: 'operator', dataType: 'dataType' };
  for (const [attribute, word] of Object.entries({ ...terms, unit: 'unit' })) {
    const value = element.getAttribute(attribute);
    if (value !== null) graph.add(node, ODRL + word, termOf(value, element));
  }
  const operand = element.getAttribute('rightOperand');
  if (operand !== null) {
    const isList = /^is(Any|None|All)Of$/.test(localName(element.getAttribute('operator') ?? ''));
    for (const text of isList ? words(operand) : [operand]) graph.add(node, `${ODRL}rightOperand`, { text });
  }
  addStrays(graph, node, element, [...Object.keys(terms), 'unit', 'rightOperand']);
}

/** An attribute gives a term as an IRI, a prefixed name or a bare ODRL word. */
function termOf(value: string, element: Element): string {
  const [, prefix, rest = ''] = /^([\w.-]+):(.*)$/.exec(value.trim()) ?? [];
  const namespace = prefix === undefined ? null : element.lookupNamespaceURI(prefix);
  if (namespace) return (`${namespace}#` === XSD ? XSD : namespace) + rest;
  const word = odrlWord(value.trim());
  return word === undefined ? value.trim() : ODRL + word;
}
