import type { IPattern, Path } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DF, variable } from '../query/Names';
import type { Relation, Relations } from './Relations';

export type End = 'subject' | 'object';

export function opposite(end: End): End {
  return end === 'subject' ? 'object' : 'subject';
}

/** One predicate of a path, and the end of its triples at which the path comes to them. */
export interface ILink extends Pick<IPattern, 'predicate' | 'except'> {
  end: End;
}

export function patternOfLink({ predicate, except, end }: ILink, near: string, far: string): IPattern {
  const [subject, object] = (end === 'subject' ? [near, far] : [far, near]).map(name => DF.variable(name));
  return { subject, predicate, object, except };
}

function linkOf(path: Path & { type: 'link' | 'except' }, end: End): ILink {
  const anyPredicate: RDF.Term = DF.variable('\0p');
  return path.type === 'link'
    ? { predicate: path.predicate, end }
    : { predicate: anyPredicate, except: path.predicates, end };
}

/** The links of a path that is entered at this end. */
export function linksOf(path: Path, end: End): ILink[] {
  if (path.type === 'link' || path.type === 'except') {
    return [linkOf(path, end)];
  }
  return 'path' in path
    ? linksOf(path.path, path.type === 'inverse' ? opposite(end) : end)
    : path.paths.flatMap(part => linksOf(part, end));
}

/** Gives the rows of `input` with the matches of a pattern. `isLast` is set where the path ends with that triple. */
export type Cross = (input: Relation, pattern: IPattern, end: End, isLast: boolean) => Relation;

/** The rows of `input`, each with every term that the path leads to from `start`, as `finish`. */
export function along(
  relations: Relations,
  root: { path: Path; end: End; input: Relation; start: string; finish: string },
  cross: Cross,
): Relation {
  let count = 0;
  const fresh = (): string => `${root.finish}\0${count++}`;

  function go(path: Path, end: End, input: Relation, from: string, to: string, isLast: boolean): Relation {
    const variables = [...input.variables, to];
    switch (path.type) {
      case 'link':
      case 'except':
        return relations.union([cross(input, patternOfLink(linkOf(path, end), from, to), end, isLast)], variables);
      case 'inverse':
        return go(path.path, opposite(end), input, from, to, isLast);
      case 'alternative':
        return relations.union(path.paths.map(branch => go(branch, end, input, from, to, isLast)));
      case 'sequence': {
        const parts = end === 'subject' ? path.paths : path.paths.toReversed();
        const stops = [from, ...parts.slice(1).map(fresh), to];
        const last = parts.reduce(
          (rows, part, at) => go(part, end, rows, stops[at], stops[at + 1], isLast && at === parts.length - 1),
          input,
        );
        return relations.union([last], variables);
      }
      case 'repeat': {
        const entry = fresh();
        const entries = relations.loop(relations.extend(input, entry, variable(from)), [...input.variables, entry]);
        const exits = relations.without(go(path.path, end, entries, entry, to, false), entry);
        if (path.modifier !== '?') {
          entries.inputs.push(relations.rename(exits, to, entry));
        }
        return path.modifier === '+' ? exits : relations.union([exits, relations.extend(input, to, variable(from))]);
      }
    }
  }
  return go(root.path, root.end, root.input, root.start, root.finish, true);
}
