import { demandsOf } from '@mapless/bus-extract-links';
import { Statements } from '@mapless/hypermedia/lib/internal';
import type { Follow, IDocument, Operation } from '@mapless/model';
import { RDF_TYPE } from '@mapless/model/lib/internal';
import { SOLID } from './vocabulary';

const FOR_CLASS = `${SOLID}forClass`;
const LOCATIONS = new Set([`${SOLID}instance`, `${SOLID}instanceContainer`]);

/** The classes whose instances are all that a query reads about, or nothing if some pattern is open to others. */
export function classesOf(operation: Operation): string[] | undefined {
  const lists = demandsOf(operation).map(demands =>
    demands
      .filter(({ predicate, object }) => predicate.value === RDF_TYPE && object.termType === 'NamedNode')
      .map(({ object }) => object.value),
  );
  return lists.every(classes => classes.length > 0) ? [...new Set(lists.flat())] : undefined;
}

/** Follows the registrations of a type index; with `classes`, only those that can hold their instances. */
export function followRegistrations({ quads }: IDocument, classes: string[] | undefined, follow: Follow): void {
  const links = quads.filter(
    ({ predicate, object }) => LOCATIONS.has(predicate.value) && object.termType === 'NamedNode',
  );
  if (links.length === 0) {
    return;
  }
  const statements = new Statements(quads);
  const registered = links.map(({ subject }) => statements.objects(subject, FOR_CLASS).map(term => term.value));
  // The instances of a class that the index does not list may be anywhere, such as under a superclass.
  const wanted = classes?.every(name => registered.some(names => names.includes(name))) ? classes : undefined;
  links.forEach((triple, at) => {
    if (!wanted || registered[at].length === 0 || registered[at].some(name => wanted.includes(name))) {
      follow(triple.object.value, triple);
    }
  });
}
