import { demandsOf } from '@mapless/bus-extract-links';
import { Statements } from '@mapless/hypermedia';
import type { Follow, IDocument, Operation } from '@mapless/model';
import { RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { FOR_CLASS, LOCATIONS } from './vocabulary';

export interface IRegistration {
  /** The triple that names a document or a container. */
  triple: RDF.Quad;
  classes: string[];
}

/** The classes whose instances are all that a query reads about, or nothing if some pattern is open to others. */
export function classesOf(operation: Operation): string[] | undefined {
  const lists = demandsOf(operation).map(demands =>
    demands
      .filter(({ predicate, object }) => predicate.value === RDF_TYPE && object.termType === 'NamedNode')
      .map(({ object }) => object.value),
  );
  return lists.every(classes => classes.length > 0) ? [...new Set(lists.flat())] : undefined;
}

export function registrationsIn({ quads }: IDocument): IRegistration[] {
  const links = quads.filter(
    ({ predicate, object }) => LOCATIONS.includes(predicate.value) && object.termType === 'NamedNode',
  );
  const statements = new Statements(links.length > 0 ? quads : []);
  return links.map(triple => ({
    triple,
    classes: statements.objects(triple.subject, FOR_CLASS).map(term => term.value),
  }));
}

/**
 * The registrations that can hold the instances of these classes. Nothing if one of the classes has none, since its
 * instances may then be anywhere, such as under a superclass.
 */
export function fitting<T extends Pick<IRegistration, 'classes'>>(
  all: readonly T[],
  wanted: readonly string[],
): T[] | undefined {
  return wanted.every(name => all.some(({ classes }) => classes.includes(name)))
    ? all.filter(({ classes }) => classes.length === 0 || classes.some(name => wanted.includes(name)))
    : undefined;
}

/** Follows the registrations of a type index; with `classes`, only those that can hold their instances. */
export function followRegistrations(document: IDocument, classes: string[] | undefined, follow: Follow): void {
  const all = registrationsIn(document);
  ((classes && fitting(all, classes)) ?? all).forEach(({ triple }) => follow(triple.object.value, triple));
}
