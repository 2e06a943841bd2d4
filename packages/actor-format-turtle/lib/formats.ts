import type { IFormat } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { parseTurtle, parseTurtlePieces } from './parseTurtle';

/** The types that can hold named graphs are preferred. */
export const TURTLE: IFormat = {
  mediaTypes: { 'text/turtle': 0.9, 'application/trig': 1, 'application/n-quads': 0.95, 'application/n-triples': 0.8 },
  extensions: {
    ttl: 'text/turtle',
    turtle: 'text/turtle',
    trig: 'application/trig',
    nt: 'application/n-triples',
    ntriples: 'application/n-triples',
    nq: 'application/n-quads',
    nquads: 'application/n-quads',
  },
  read: parseTurtle,
  readPieces: parseTurtlePieces,
};

export const NOTATION3: IFormat = {
  mediaTypes: { 'text/n3': 0 },
  extensions: { n3: 'text/n3' },
  async read(given, onQuad) {
    // In Notation3, an undeclared `:` stands for the document.
    const task = { ...given, text: `@prefix : <#> . ${given.text}` };
    const quads: RDF.Quad[] = [];
    try {
      // Most of what is served as Notation3 is Turtle, whose parser is quicker and survives a bad term.
      await parseTurtle(task, quad => quads.push(quad));
    } catch {
      task.factory.locateBy(undefined);
      return (await import('./parseN3')).parseN3(task, onQuad);
    }
    quads.forEach(quad => onQuad(quad));
  },
};
