import type { IArguments, IPathOperation, IPattern, IQuery, Operation, Path } from '@mapless/model';
import { variablesOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

const DF = new DataFactory();

/** A triple pattern, or one predicate of a path, as an edge between the places of its subject and its object. */
export interface IShapeEdge extends IPattern {
  /** The place of each end that is a variable. */
  readonly places: readonly [string | undefined, string | undefined];
  /** It has a constant as its subject or object. */
  readonly anchored: boolean;
  /** It belongs to a path, and so can be taken many times in a row. */
  readonly repeats: boolean;
  /** No solution does without it. */
  readonly required: boolean;
}

/** A query as a graph. A place is a variable; the two ends of a path and all that lies between them are one place. */
export interface IQueryShape {
  readonly edges: readonly IShapeEdge[];
  /** The terms that `VALUES`, or the constant end of a path, puts in a place. */
  readonly values: readonly { place: string; term: RDF.Term }[];
}

export function queryShape(query: IQuery): IQueryShape {
  const edges: IShapeEdge[] = [];
  const values: IQueryShape['values'][number][] = [];
  const merged = new Map<string, string>();
  const placeOf = (name: string): string => (merged.has(name) ? placeOf(merged.get(name)!) : name);

  function addPath({ subject, path, object }: IPathOperation): void {
    const place = `#${edges.length}`;
    for (const term of [subject, object]) {
      if (term.termType !== 'Variable') {
        values.push({ place, term });
      } else if (placeOf(term.value) !== place) {
        merged.set(placeOf(term.value), place);
      }
    }
    const ends = { subject: DF.variable('s'), object: DF.variable('o'), places: [place, place] as const };
    edges.push(...stepsOf(path).map(step => ({ ...step, ...ends, anchored: false, repeats: true, required: false })));
  }

  function visit(operation: Operation, required: boolean): void {
    if (operation.type === 'pattern' && query.patterns.includes(operation.pattern)) {
      const { subject, predicate, object } = operation.pattern;
      const [from, to] = [subject, object].map(term => (term.termType === 'Variable' ? term.value : undefined));
      const anchored = isConstant(subject) || isConstant(object);
      edges.push({ subject, predicate, object, places: [from, to], anchored, repeats: false, required });
    } else if (operation.type === 'path') {
      addPath(operation);
    } else if (operation.type === 'values') {
      for (const row of operation.rows) {
        row.forEach((term, column) => term && values.push({ place: operation.variables[column], term }));
      }
    } else if ('inputs' in operation) {
      operation.inputs.forEach(input => visit(input, required && operation.type === 'join'));
    } else if ('input' in operation) {
      visit(operation.input, required);
      sidesOf(operation).forEach(side => visit(side, false));
    }
  }

  visit(query.operation, true);
  return {
    edges: edges.map(({ places: [from, to], ...edge }) => ({
      ...edge,
      places: [from && placeOf(from), to && placeOf(to)],
    })),
    values: values.map(({ place, term }) => ({ place: placeOf(place), term })),
  };
}

function isConstant(term: RDF.Term): boolean {
  return variablesOf({ subject: term, predicate: term, object: term }).length === 0;
}

function stepsOf(path: Path): Pick<IPattern, 'predicate' | 'except'>[] {
  switch (path.type) {
    case 'link':
      return [{ predicate: path.predicate }];
    case 'except':
      return [{ predicate: DF.variable('p'), except: path.predicates }];
    default:
      return 'path' in path ? stepsOf(path.path) : path.paths.flatMap(stepsOf);
  }
}

/** The graph patterns of an operation beside its input: a right side, and those of `EXISTS`. */
function sidesOf(operation: Operation): Operation[] {
  const inside = (...expressions: (IArguments | undefined)[]): Operation[] =>
    expressions.flatMap(expression => expression?.exists ?? []).map(({ pattern }) => pattern);
  switch (operation.type) {
    case 'optional':
      return [operation.right, ...inside(operation.condition)];
    case 'minus':
      return [operation.right];
    case 'filter':
      return inside(operation.condition);
    case 'extend':
      return inside(operation.expression);
    case 'group':
      return inside(...operation.aggregates);
    case 'order':
      return inside(...operation.keys.map(key => key.expression));
    default:
      return [];
  }
}
