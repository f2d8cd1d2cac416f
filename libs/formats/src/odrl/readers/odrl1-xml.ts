import type { Element } from '@xmldom/xmldom';
import { elementsIn, ownText } from '#formats/xml';
import type { GraphBuilder, Key } from '../graph.js';
import { LEFT_OUT, ODRL, ODRL_1, RDF, words } from '../vocabulary.js';
import { addStrays, addUnknown } from './xml.js';

const NAMESPACES = /^http:\/\/odrl\.net\/1\.1\/ODRL-(EX|DD)[/#]?$/;
const ACTIONS = new Set(
  words(`play display execute print modify excerpt annotate aggregate sell lend give lease move duplicate delete verify
    backup restore save install uninstall`),
);
const TIME_OPERATORS = new Map([
  ['start', 'gteq'],
  ['end', 'lteq'],
  ['fixed', 'eq'],
]);

/** An ODRL 1.1 element's name; empty for any other vocabulary's. */
function nameOf(element: Element): string {
  return NAMESPACES.test(element.namespaceURI ?? '') ? (element.localName ?? '') : '';
}

function named(parent: Element, name: string): Element[] {
  return elementsIn(parent).filter((child) => nameOf(child) === name);
}

function attributeOf(element: Element, name: string): string | undefined {
  return [...element.attributes].find((attribute) => attribute.localName === name)?.value;
}

export function isOdrl1(root: Element): boolean {
  return nameOf(root) === 'rights';
}

/** Restates an ODRL 1.1 or OMA DRM rights object in the terms of ODRL 2. */
export class Odrl1Reader {
  constructor(private readonly graph: GraphBuilder) {}

  read(rights: Element): void {
    const deals = elementsIn(rights).filter((child) => ['agreement', 'offer'].includes(nameOf(child)));
    for (const deal of deals) {
      const policy = this.graph.blank(deal.lineNumber);
      const ownUid = this.uidOf(deal, policy);
      // What stands beside the deals is checked once, with the first.
      const sharedUid = deal === deals[0] ? this.uidOf(rights, policy) : undefined;
      if (deal === deals[0]) this.allowOnly(rights, policy, ['context', 'agreement', 'offer']);
      const uid = ownUid ?? (deals.length === 1 ? sharedUid : undefined);
      if (uid !== undefined) this.graph.add(policy, `${ODRL}uid`, uid);
      this.graph.add(policy, `${RDF}type`, ODRL + (nameOf(deal) === 'offer' ? 'Offer' : 'Agreement'));
      this.allowOnly(deal, policy, ['context', 'asset', 'party', 'permission']);
      for (const party of named(deal, 'party')) this.readParty(party, policy);
      const assets = named(deal, 'asset').map((asset) => this.readAsset(asset, policy));
      for (const permission of named(deal, 'permission')) this.readPermission(permission, policy, assets);
    }
  }

  private allowOnly(element: Element, owner: Key, names: string[], attributes = ['id']): void {
    addStrays(this.graph, owner, element, attributes);
    for (const child of elementsIn(element)) {
      if (names.includes(nameOf(child))) continue;
      // Never the content: a KeyInfo holds the content key.
      if (['KeyInfo', 'Signature', 'digest'].includes(child.localName ?? '')) this.remark(owner, child);
      else addUnknown(this.graph, owner, child);
    }
  }

  private remark(owner: Key, element: Element): void {
    this.graph.add(owner, LEFT_OUT, { text: `<${element.tagName}>` });
  }

  private uidOf(element: Element, owner: Key): string | undefined {
    const entries = named(element, 'context').flatMap(elementsIn);
    const [uid, ...others] = entries.filter((entry) => nameOf(entry) === 'uid');
    for (const other of others) addUnknown(this.graph, owner, other, 'second <uid>');
    for (const entry of entries) {
      if (['name', 'remark', 'role', 'reference', 'date', 'dLocation', 'pLocation'].includes(nameOf(entry))) {
        this.remark(owner, entry);
      } else if (!['uid', 'version'].includes(nameOf(entry))) addUnknown(this.graph, owner, entry);
    }
    return uid && ownText(uid);
  }

  private readParty(party: Element, policy: Key): void {
    const role = named(party, 'rightsholder').length > 0 ? 'assigner' : 'assignee';
    this.allowOnly(party, policy, ['context', 'rightsholder']);
    this.graph.add(policy, ODRL + role, this.uidOf(party, policy) ?? this.graph.blank(party.lineNumber));
  }

  private readAsset(asset: Element, policy: Key): { label?: string; key: Key } {
    this.allowOnly(asset, policy, ['context']);
    return { label: attributeOf(asset, 'id'), key: this.uidOf(asset, policy) ?? this.graph.blank(asset.lineNumber) };
  }

  private readPermission(element: Element, policy: Key, assets: { label?: string; key: Key }[]): void {
    const rule = this.graph.blank(element.lineNumber);
    this.graph.add(policy, `${ODRL}permission`, rule);
    this.allowOnly(element, rule, ['asset', 'constraint', ...ACTIONS]);
    const chosen = named(element, 'asset').map((reference) => {
      this.allowOnly(reference, rule, [], ['idref']);
      const label = attributeOf(reference, 'idref');
      return assets.find((asset) => label !== undefined && asset.label === label)?.key ?? this.graph.blank();
    });
    this.addTargets(rule, chosen.length > 0 ? chosen : assets.map((asset) => asset.key));
    this.readConstraints(element, rule, 'constraint');
    for (const child of elementsIn(element).filter((candidate) => ACTIONS.has(nameOf(candidate)))) {
      const action = this.graph.blank(child.lineNumber);
      this.graph.add(rule, `${ODRL}action`, action);
      this.graph.add(action, `${RDF}value`, ODRL_1 + nameOf(child));
      this.allowOnly(child, action, ['constraint']);
      this.readConstraints(child, action, 'refinement');
    }
  }

  /** Several assets share the permission's counts, as the members of a collection do. */
  private addTargets(rule: Key, assets: Key[]): void {
    const target = assets.length > 1 ? this.graph.blank() : assets[0];
    if (target !== undefined) this.graph.add(rule, `${ODRL}target`, target);
    if (target !== undefined && assets.length > 1)
      for (const asset of assets) this.graph.add(asset, `${ODRL}partOf`, target);
  }

  private readConstraints(parent: Element, owner: Key, word: string): void {
    const add = (element: Element, leftOperand: string, operator: string): void => {
      const constraint = this.graph.blank(element.lineNumber);
      this.graph.add(owner, ODRL + word, constraint);
      this.graph.add(constraint, `${ODRL}leftOperand`, leftOperand);
      this.graph.add(constraint, `${ODRL}operator`, ODRL + operator);
      this.graph.add(constraint, `${ODRL}rightOperand`, { text: ownText(element) });
      addStrays(this.graph, constraint, element, [], true);
      for (const child of elementsIn(element)) addUnknown(this.graph, constraint, child);
    };
    for (const group of named(parent, 'constraint')) {
      this.allowOnly(group, owner, ['count', 'interval', 'datetime']);
      for (const count of named(group, 'count')) add(count, `${ODRL}count`, 'lteq');
      for (const interval of named(group, 'interval')) add(interval, `${ODRL_1}interval`, 'lteq');
      for (const period of named(group, 'datetime')) {
        this.allowOnly(period, owner, [...TIME_OPERATORS.keys()]);
        for (const [name, operator] of TIME_OPERATORS) {
          for (const bound of named(period, name)) add(bound, `${ODRL}dateTime`, operator);
        }
      }
    }
  }
}
