import type { IPattern, Path } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DF, variable } from '../query/Names';
import type { Requirements } from '../query/requirements';
import { NO_REQUIREMENTS } from '../query/requirements';
import type { Relation, Relations } from './Relations';

export type End = 'subject' | 'object';

export function opposite(end: End): End {
  return end === 'subject' ? 'object' : 'subject';
}

/** One predicate of a path, and the end of its triples at which the path comes to them. */
export interface IPathEdge extends Pick<IPattern, 'predicate' | 'except'> {
  end: End;
}

export function patternOfEdge({ predicate, except, end }: IPathEdge, near: string, far: string): IPattern {
  const [subject, object] = (end === 'subject' ? [near, far] : [far, near]).map(name => DF.variable(name));
  return { subject, predicate, object, except };
}

function edgeOf(path: Path & { type: 'link' | 'except' }, end: End): IPathEdge {
  const anyPredicate: RDF.Term = DF.variable('\0p');
  return path.type === 'link'
    ? { predicate: path.predicate, end }
    : { predicate: anyPredicate, except: path.predicates, end };
}

/** The edges of a path that is entered at this end. */
export function edgesOf(path: Path, end: End): IPathEdge[] {
  if (path.type === 'link' || path.type === 'except') {
    return [edgeOf(path, end)];
  }
  return 'path' in path
    ? edgesOf(path.path, path.type === 'inverse' ? opposite(end) : end)
    : path.paths.flatMap(part => edgesOf(part, end));
}

function partsOf(path: Path): readonly Path[] {
  return 'path' in path ? [path.path] : 'paths' in path ? path.paths : [];
}

/** Whether a path can have length zero. */
export function canBeEmpty(path: Path): boolean {
  if (path.type === 'repeat' && path.modifier !== '+') {
    return true;
  }
  return partsOf(path)[path.type === 'sequence' ? 'every' : 'some'](canBeEmpty);
}

export function hasSequence(path: Path): boolean {
  return path.type === 'sequence' || partsOf(path).some(hasSequence);
}

/** What a term must have for a path to go on from it. */
function requirementsToEnter(path: Path, end: End): Requirements {
  switch (path.type) {
    case 'link':
      return { classes: [], predicates: { subject: [], object: [], [end]: [path.predicate.value] } };
    case 'inverse':
      return requirementsToEnter(path.path, opposite(end));
    case 'sequence':
      return requirementsToEnter(path.paths.at(end === 'subject' ? 0 : -1)!, end);
    default:
      return NO_REQUIREMENTS;
  }
}

/** Gives the rows of `input` with the matches of a pattern. `wanted` is about the far end of those. */
export type Cross = (input: Relation, pattern: IPattern, end: End, wanted: Requirements) => Relation;

/** The rows of `input`, each with every term that the path leads to from `start`, as `finish`. */
export function followPath(
  relations: Relations,
  root: { path: Path; end: End; input: Relation; start: string; finish: string; wanted: Requirements },
  cross: Cross,
): Relation {
  let count = 0;
  const fresh = (): string => `${root.finish}\0${count++}`;

  function go(path: Path, end: End, input: Relation, from: string, to: string, wanted: Requirements): Relation {
    const variables = [...input.variables, to];
    switch (path.type) {
      case 'link':
      case 'except':
        return relations.union([cross(input, patternOfEdge(edgeOf(path, end), from, to), end, wanted)], variables);
      case 'inverse':
        return go(path.path, opposite(end), input, from, to, wanted);
      case 'alternative':
        return relations.union(path.paths.map(branch => go(branch, end, input, from, to, wanted)));
      case 'sequence': {
        const parts = end === 'subject' ? path.paths : path.paths.toReversed();
        const stops = [from, ...parts.slice(1).map(fresh), to];
        const last = parts.reduce(
          (rows, part, at) =>
            go(
              part,
              end,
              rows,
              stops[at],
              stops[at + 1],
              at + 1 < parts.length ? requirementsToEnter(parts[at + 1], end) : wanted,
            ),
          input,
        );
        return relations.union([last], variables);
      }
      case 'repeat': {
        const entry = fresh();
        const entries = relations.loop(relations.extend(input, entry, variable(from)), [...input.variables, entry]);
        const exits = relations.without(go(path.path, end, entries, entry, to, NO_REQUIREMENTS), entry);
        if (path.modifier !== '?') {
          entries.inputs.push(relations.rename(exits, to, entry));
        }
        return path.modifier === '+' ? exits : relations.union([exits, relations.extend(input, to, variable(from))]);
      }
    }
  }
  return go(root.path, root.end, root.input, root.start, root.finish, root.wanted);
}
