import { Parser, type Quad, type Term } from 'n3';
import type { GraphBuilder, Key, Literal } from '../graph.js';
import { invalid } from '../report.js';
import { RDF, XSD } from '../vocabulary.js';

export function readTurtle(text: string, graph: GraphBuilder): void {
  const cells = new Map<Key, { first?: Term; rest?: Term }>();
  const statements = parse(text).filter(({ subject, predicate, object }) => {
    const part = predicate.value === `${RDF}first` ? 'first' : predicate.value === `${RDF}rest` ? 'rest' : undefined;
    if (part === undefined) return true;
    const cell = cells.get(subject.id) ?? {};
    if (cell[part]) throw invalid(`a list has two values for rdf:${part}`);
    cells.set(subject.id, { ...cell, [part]: object });
    return false;
  });

  const taken = new Set<Key>();
  for (const { subject, predicate, object } of statements) {
    const pending: Term[] = [object];
    for (let term = pending.pop(); term; term = pending.pop()) {
      const cell = cells.get(term.id);
      if (!cell) {
        if (term.id !== `${RDF}nil`) graph.add(subject.id, predicate.value, valueOf(term));
        continue;
      }
      if (!cell.first || !cell.rest || taken.has(term.id)) throw invalid('a list is broken, circular or used twice');
      taken.add(term.id);
      pending.push(cell.rest, cell.first);
    }
  }
}

function parse(text: string): Quad[] {
  try {
    return new Parser({ format: 'text/turtle' }).parse(text);
  } catch (error) {
    throw invalid(`not JSON-LD or XML, and not valid Turtle: ${(error as Error).message.slice(0, 300)}`);
  }
}

function valueOf(term: Term): Key | Literal {
  if (term.termType === 'NamedNode' || term.termType === 'BlankNode') return term.id;
  if (term.termType !== 'Literal') throw invalid('a statement about a statement (RDF-star) is not supported');
  // Turtle cannot tell a plain string from an xsd:string.
  return { text: term.value, datatype: term.datatype.value === `${XSD}string` ? undefined : term.datatype.value };
}
