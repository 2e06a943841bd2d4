import { formatTerm, RDF_TYPE, XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** Writes triples as they come. Those of one subject in a row share an object, as long as no key has to be repeated. */
export class JsonLdWriter {
  /** The triple that came last, and its key. */
  private last?: { triple: RDF.Quad; key: string };
  /** The keys of the object that is open. */
  private readonly keys = new Set<string>();

  public start(): string {
    return '[';
  }

  public triple(triple: RDF.Quad): string {
    const { subject, predicate, object, graph } = triple;
    const isType = predicate.value === RDF_TYPE && object.termType !== 'Literal';
    const key = isType ? '@type' : predicate.value;
    const value = JSON.stringify(isType ? idOf(object) : valueOf(object), null, 2).replaceAll('\n', '\n      ');
    const { last, keys } = this;
    const isSameNode = last?.triple.subject.equals(subject) && last.triple.graph.equals(graph);
    let before = ',';
    if (!isSameNode || (last!.key !== key && keys.has(key))) {
      keys.clear();
      before = `${last ? `${this.close()},` : ''}\n  ${open(triple)},\n    ${JSON.stringify(key)}: [`;
    } else if (last!.key !== key) {
      before = `\n    ],\n    ${JSON.stringify(key)}: [`;
    }
    keys.add(key);
    this.last = { triple, key };
    return `${before}\n      ${value}`;
  }

  public end(): string {
    return `${this.last ? this.close() : ''}\n]\n`;
  }

  private close(): string {
    return `\n    ]\n  }${this.last!.triple.graph.termType === 'DefaultGraph' ? '' : '] }'}`;
  }
}

function open({ subject, graph }: RDF.Quad): string {
  const node = `{\n    "@id": ${JSON.stringify(idOf(subject))}`;
  return graph.termType === 'DefaultGraph' ? node : `{ "@id": ${JSON.stringify(idOf(graph))}, "@graph": [${node}`;
}

function idOf(term: RDF.Term): string {
  if (term.termType === 'Quad') {
    throw new Error(`JSON-LD cannot hold the triple term ${formatTerm(term).slice(0, 200)}. Ask for Turtle.`);
  }
  return term.termType === 'BlankNode' ? `_:${term.value}` : term.value;
}

function valueOf(term: RDF.Term): object {
  if (term.termType !== 'Literal') {
    return { '@id': idOf(term) };
  }
  const { value, language, direction, datatype } = term;
  if (language) {
    return { '@value': value, '@language': language, '@direction': direction || undefined };
  }
  return { '@value': value, '@type': datatype.value === `${XSD}string` ? undefined : datatype.value };
}
