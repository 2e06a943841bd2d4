import type { IArguments, IPathOperation, IPattern, Operation, Path } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Direction, Evidence } from './Evidence';

type Binding = ReadonlyMap<string, string>;
/** Each solution, now and for ever, extends one of these bindings. Nothing, if a document may still change them. */
type Settled = Binding[] | undefined;

const EMPTY: Binding = new Map();

/** One attempt to show that no document can change an operation's solutions (Sabri 2015, section 5.1). */
export class Proof {
  public steps = 0;

  public constructor(private readonly evidence: Evidence) {}

  /** Settles the solutions that are compatible with `given`. A binding holds only what the operation itself binds. */
  public settle(operation: Operation, given: Binding = EMPTY): Settled {
    this.steps++;
    switch (operation.type) {
      case 'pattern':
        return this.pattern(operation.pattern, given);
      case 'path':
        return this.path(operation, given);
      case 'values': {
        const { variables, rows } = operation;
        return rows.map(row => new Map(row.flatMap((term, at) => (term ? [[variables[at], formatTerm(term)]] : []))));
      }
      // An endpoint's answer does not wait for the walk.
      case 'service':
        return [EMPTY];
      // Any further document may repeat a triple in a graph of its own.
      case 'graph':
        return undefined;
      case 'join':
        return this.join(operation.inputs, given, EMPTY);
      case 'union':
        return each(operation.inputs, input => this.settle(input, given));
      case 'optional':
        return each(this.settle(operation.input, given), left => this.optional(operation, left));
      case 'minus':
        return each(this.settle(operation.input, given), left => this.settle(operation.right, left) && [left]);
      case 'filter':
        return this.exists(this.settle(operation.input, given), [operation.condition]);
      case 'extend':
        return this.exists(this.settle(operation.input, given), [operation.expression]);
      case 'order': {
        const keys = operation.keys.map(key => key.expression);
        return this.exists(this.settle(operation.input, given), keys);
      }
      case 'distinct':
        return this.settle(operation.input, given);
      case 'project':
        return this.settle(operation.input, only(operation.variables, given))?.map(own =>
          only(operation.variables, own),
        );
      // Here each solution has a say in what becomes of the others, compatible or not.
      case 'slice':
        return this.settle(operation.input);
      case 'group': {
        const members = this.exists(this.settle(operation.input), operation.aggregates);
        return members && (operation.keys.length > 0 ? members.map(own => only(operation.keys, own)) : [EMPTY]);
      }
    }
  }

  private join(inputs: readonly Operation[], given: Binding, own: Binding): Settled {
    if (inputs.length === 0) {
      return [own];
    }
    const known = new Map([...given, ...own]);
    for (const [position, input] of inputs.entries()) {
      const bindings = this.settle(input, known)?.filter(binding => agrees(binding, known));
      if (bindings) {
        const rest = inputs.toSpliced(position, 1);
        return each(bindings, binding => this.join(rest, given, new Map([...own, ...binding])));
      }
    }
    return undefined;
  }

  private optional({ right, condition }: Operation & { type: 'optional' }, left: Binding): Settled {
    const partners = this.exists(this.join([right], EMPTY, left), condition ? [condition] : []);
    // Only of plain patterns is it sure that a binding is a solution, and so that the left one does not stay alone.
    return partners && (partners.length > 0 && !condition && isBasic(right) ? partners : [left]);
  }

  private exists(bindings: Settled, expressions: readonly IArguments[]): Settled {
    const patterns = expressions.flatMap(({ exists }) => exists.map(({ pattern }) => pattern));
    return each(bindings, own => (patterns.every(pattern => this.settle(pattern, own)) ? [own] : undefined));
  }

  private pattern({ subject, predicate, object }: IPattern, given: Binding): Settled {
    if (predicate.termType !== 'NamedNode' || subject.termType === 'Quad' || object.termType === 'Quad') {
      return undefined;
    }
    const [from, to] = [valueOf(subject, given), valueOf(object, given)];
    const target = this.evidence.valueFor(from, predicate.value, 'functional');
    const source = this.evidence.valueFor(to, predicate.value, 'inverseFunctional');
    if (target !== undefined || source !== undefined) {
      return bind([subject, object], target === undefined ? [source!, to!] : [from!, target], given);
    }
    const isThere = from !== undefined && to !== undefined && this.evidence.has(from, predicate.value, to);
    return isThere ? bind([subject, object], [from, to], given) : undefined;
  }

  private path({ subject, path, object }: IPathOperation, given: Binding): Settled {
    const from = (start: RDF.Term, end: RDF.Term, direction: Direction): Settled => {
      const key = start.termType === 'Quad' || end.termType === 'Quad' ? undefined : valueOf(start, given);
      const values = key === undefined ? undefined : this.reach(path, key, direction);
      return each(values, value => bind([start, end], [key!, value], given));
    };
    return from(subject, object, 'functional') ?? from(object, subject, 'inverseFunctional');
  }

  /** All that a path can ever lead to. */
  private reach(path: Path, key: string, direction: Direction): string[] | undefined {
    this.steps++;
    switch (path.type) {
      case 'link': {
        const value = this.evidence.valueFor(key, path.predicate.value, direction);
        return value === undefined ? undefined : [value];
      }
      case 'except':
        return undefined;
      case 'inverse':
        return this.reach(path.path, key, direction === 'functional' ? 'inverseFunctional' : 'functional');
      case 'alternative':
        return each(path.paths, part => this.reach(part, key, direction));
      case 'sequence':
        return (direction === 'functional' ? path.paths : path.paths.toReversed()).reduce<string[] | undefined>(
          (keys, part) => each(keys, next => this.reach(part, next, direction)),
          [key],
        );
      case 'repeat': {
        const reached = new Set([key]);
        for (const next of path.modifier === '?' ? [key] : reached) {
          const values = this.reach(path.path, next, direction);
          if (!values) {
            return undefined;
          }
          values.forEach(value => reached.add(value));
        }
        return [...reached];
      }
    }
  }
}

/** A flat map that gives nothing as soon as one item does. */
function each<T, R>(items: readonly T[] | undefined, map: (item: T) => R[] | undefined): R[] | undefined {
  const results: R[][] = [];
  for (const item of items ?? []) {
    const result = map(item);
    if (!result) {
      return undefined;
    }
    results.push(result);
  }
  return items && results.flat();
}

function valueOf(term: RDF.Term, given: Binding): string | undefined {
  return term.termType === 'Variable' ? given.get(term.value) : formatTerm(term);
}

/** The binding that gives the terms these values, if they can have them. */
function bind(terms: readonly RDF.Term[], values: readonly string[], given: Binding): Binding[] {
  const own = new Map<string, string>();
  for (const [at, term] of terms.entries()) {
    if ((valueOf(term, given) ?? valueOf(term, own) ?? values[at]) !== values[at]) {
      return [];
    }
    if (term.termType === 'Variable') {
      own.set(term.value, values[at]);
    }
  }
  return [own];
}

function agrees(left: Binding, right: Binding): boolean {
  return [...left].every(([variable, value]) => (right.get(variable) ?? value) === value);
}

function only(variables: readonly string[], binding: Binding): Binding {
  return new Map([...binding].filter(([variable]) => variables.includes(variable)));
}

function isBasic(operation: Operation): boolean {
  return operation.type === 'pattern' || (operation.type === 'join' && operation.inputs.every(isBasic));
}
