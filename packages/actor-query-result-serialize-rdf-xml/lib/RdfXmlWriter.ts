import { xmlText } from '@mapless/row-text';
import type * as RDF from '@rdfjs/types';

const RDF_NS = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const XSD_STRING = 'http://www.w3.org/2001/XMLSchema#string';
/** The names of the syntax itself, which a reader would not take for a predicate. */
const RESERVED = new Set(
  'RDF ID about bagID parseType resource nodeID datatype li aboutEach aboutEachPrefix Description'
    .split(' ')
    .map(name => RDF_NS + name),
);
/** Letters that are the start of a name in every edition of XML 1.0. */
const START = /[A-Za-z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u0131\u0391-\u03A1\u03A3-\u03CE\u0410-\u044F\u4E00-\u9FA5]/u;

function cannotHold(what: string): Error {
  return new Error(`RDF/XML cannot hold ${what}. Ask for Turtle.`);
}

function escaped(text: string): string {
  return xmlText(text, cannotHold);
}

/** Writes triples as they come. Those of one subject in a row share an element. */
export class RdfXmlWriter {
  private subject?: RDF.Term;
  private readonly labels = new Map<string, number>();
  private readonly names = new Map<string, [local: string, namespace: string]>();

  public start(): string {
    return `<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF xmlns:rdf="${RDF_NS}">\n`;
  }

  public triple(triple: RDF.Quad): string {
    if (triple.graph.termType !== 'DefaultGraph') {
      throw new Error('RDF/XML cannot hold a named graph. Ask for TriG.');
    }
    const head = this.subject?.equals(triple.subject) ? '' : `${this.close()}  ${this.open(triple.subject)}\n`;
    this.subject = triple.subject;
    return `${head}    ${this.property(triple)}\n`;
  }

  public end(): string {
    return `${this.close()}</rdf:RDF>\n`;
  }

  private open(subject: RDF.Term): string {
    return `<rdf:Description ${this.reference(subject, 'about')}>`;
  }

  private close(): string {
    return this.subject ? '  </rdf:Description>\n' : '';
  }

  private reference({ termType, value }: RDF.Term, attribute: string): string {
    if (termType === 'BlankNode') {
      return `rdf:nodeID="b${this.labels.get(value) ?? this.labels.set(value, this.labels.size).size - 1}"`;
    }
    return `rdf:${attribute}="${escaped(value)}"`;
  }

  private property({ predicate, object }: RDF.BaseQuad): string {
    const [local, namespace] = this.nameOf(predicate.value);
    const element = (attributes: string, content: string): string =>
      `<p:${local} xmlns:p="${namespace}"${attributes}>${content}</p:${local}>`;
    if (object.termType === 'Quad') {
      const inner = `${this.open(object.subject)}${this.property(object)}</rdf:Description>`;
      return element(' rdf:version="1.2" rdf:parseType="Triple"', inner);
    }
    if (object.termType !== 'Literal') {
      return element(` ${this.reference(object, 'resource')}`, '');
    }
    const { value, language, direction, datatype } = object;
    const directed = direction
      ? ` rdf:version="1.2" xmlns:its="http://www.w3.org/2005/11/its" its:dir="${direction}"`
      : '';
    const typed = datatype.value === XSD_STRING ? '' : ` rdf:datatype="${escaped(datatype.value)}"`;
    return element(language ? ` xml:lang="${escaped(language)}"${directed}` : typed, escaped(value));
  }

  /** The longest end of an IRI that is an XML name, and what is before it. */
  private nameOf(iri: string): [local: string, namespace: string] {
    if (!this.names.has(iri)) {
      let start = iri.length;
      for (let at = iri.length - 1; at > 0 && (START.test(iri[at]) || /[\d.-]/u.test(iri[at])); at--) {
        start = START.test(iri[at]) ? at : start;
      }
      if (start === iri.length || RESERVED.has(iri)) {
        throw cannotHold(`the predicate <${iri}>`);
      }
      this.names.set(iri, [iri.slice(start), escaped(iri.slice(0, start))]);
    }
    return this.names.get(iri)!;
  }
}
