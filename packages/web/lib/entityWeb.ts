import type * as RDF from '@rdfjs/types';
import { Writer } from 'n3';
import { Random } from './Random';
import { documentUrl, type IResource, type IWeb } from './Web';

export interface IEntityWebOptions {
  /** The probability that a link between two entities is in both their documents. Default: 0.62. */
  phi1?: number;
  /** Otherwise, the probability that it is in the subject's document rather than the object's. Default: 0.47. */
  phi2?: number;
  /** Default: 1. */
  seed?: number;
}

export interface IEntityWeb extends IWeb {
  /** The URLs of all documents. */
  urls: string[];
}

/**
 * Cuts a dataset into one document per entity (Hartig and Özsu 2016, section 5.1). An entity is an HTTP IRI in
 * subject position; those that differ only in their fragment share a document. Graph names are dropped.
 *
 * The paper's data has no other subjects. Here a subject that cannot be looked up, such as a blank node, is
 * described in each document that mentions it.
 */
export function entityWeb(quads: Iterable<RDF.Quad>, options: IEntityWebOptions = {}): IEntityWeb {
  const { phi1 = 0.62, phi2 = 0.47, seed = 1 } = options;
  if (![phi1, phi2].every(phi => phi >= 0 && phi <= 1)) {
    throw new RangeError(`phi1 and phi2 must be probabilities from 0 to 1, not ${phi1} and ${phi2}`);
  }
  const triples = [...quads];
  const documents = new Map<string, RDF.Quad[]>();
  const documentOfEntity = new Map<string, RDF.Quad[]>();
  const dependants = new Map<string, RDF.Quad[]>();
  for (const triple of triples) {
    const subject = keyOf(triple.subject);
    if (documentOfEntity.has(subject)) {
      continue;
    }
    if (/^https?:/iu.test(subject) && URL.canParse(subject)) {
      documentOfEntity.set(subject, listAt(documents, documentUrl(subject)));
    } else {
      listAt(dependants, subject).push(triple);
    }
  }

  const random = new Random(seed);
  for (const triple of triples) {
    const ofSubject = documentOfEntity.get(keyOf(triple.subject));
    const ofObject = documentOfEntity.get(keyOf(triple.object));
    if (!ofSubject || !ofObject || ofObject === ofSubject) {
      ofSubject?.push(triple);
    } else if (random.chance(phi1)) {
      ofSubject.push(triple);
      ofObject.push(triple);
    } else {
      (random.chance(phi2) ? ofSubject : ofObject).push(triple);
    }
  }

  const resources = new Map<string, IResource>();
  for (const [url, document] of documents) {
    resources.set(url, render(dependants.size > 0 ? withDependants(document, dependants) : document));
  }
  return documentsOf(resources);
}

/** A function of its own, so that the Web's closure does not keep the triples alive. */
export function documentsOf(resources: Map<string, IResource>, keyOfUrl = (url: string): string => url): IEntityWeb {
  return { urls: [...resources.keys()], lookUp: ({ url }) => resources.get(keyOfUrl(url)) };
}

function keyOf(term: RDF.Term): string {
  if (term.termType === 'BlankNode') {
    return `_:${term.value}`;
  }
  return term.termType === 'NamedNode' ? term.value : '';
}

export function listAt<T>(lists: Map<string, T[]>, key: string): T[] {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}

function withDependants(document: RDF.Quad[], dependants: Map<string, RDF.Quad[]>): RDF.Quad[] {
  // Iterating a set visits what is added meanwhile, and visits it once, so nested and cyclic nodes are covered.
  const triples = new Set(document);
  for (const { object } of triples) {
    if (object.termType !== 'Literal') {
      dependants.get(keyOf(object))?.forEach(triple => triples.add(triple));
    }
  }
  return [...triples];
}

export function render(triples: RDF.Quad[]): IResource {
  const writer = new Writer({ format: 'N-Triples' });
  const lines = triples.map(({ subject, predicate, object }) => writer.quadToString(subject, predicate, object));
  return { body: Buffer.from(lines.join('')) };
}
