import type { IPathOperation, IPattern, IQuery, Operation } from '@mapless/model';
import { childrenOf, nodesOf, stepsOf, variablesOfTerm } from '@mapless/model/internal';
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
  const linkPatterns = new Set(query.patterns);
  const requiredParts = new Set(nodesOf(query.operation, requiredInputsOf));

  function placeOf(name: string): string {
    const aliases = [name];
    while (merged.has(aliases.at(-1)!)) {
      aliases.push(merged.get(aliases.at(-1)!)!);
    }
    const place = aliases.pop()!;
    aliases.forEach(alias => merged.set(alias, place));
    return place;
  }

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
    for (const step of stepsOf(path)) {
      const verb =
        step.type === 'link' ? { predicate: step.predicate } : { predicate: DF.variable('p'), except: step.predicates };
      edges.push({ ...verb, ...ends, anchored: false, repeats: true, required: false });
    }
  }

  for (const operation of nodesOf(query.operation, childrenOf)) {
    if (operation.type === 'pattern' && linkPatterns.has(operation.pattern)) {
      const { subject, predicate, object } = operation.pattern;
      const [from, to] = [subject, object].map(term => (term.termType === 'Variable' ? term.value : undefined));
      const anchored = isConstant(subject) || isConstant(object);
      const required = requiredParts.has(operation);
      edges.push({ subject, predicate, object, places: [from, to], anchored, repeats: false, required });
    } else if (operation.type === 'path') {
      addPath(operation);
    } else if (operation.type === 'values') {
      for (const row of operation.rows) {
        row.forEach((term, column) => term && values.push({ place: operation.variables[column], term }));
      }
    }
  }

  return {
    edges: edges.map(({ places: [from, to], ...edge }) => ({
      ...edge,
      places: [from && placeOf(from), to && placeOf(to)],
    })),
    values: values.map(({ place, term }) => ({ place: placeOf(place), term })),
  };
}

function isConstant(term: RDF.Term): boolean {
  return variablesOfTerm(term).length === 0;
}

/** A shape tells no scopes apart, so unlike `requiredOf`, this goes on into subqueries and graphs. */
function requiredInputsOf(operation: Operation): Operation[] {
  return operation.type === 'join' ? operation.inputs : 'input' in operation ? [operation.input] : [];
}
