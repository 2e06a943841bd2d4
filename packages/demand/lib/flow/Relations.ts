import type { IPattern, Values } from '@mapless/model';
import { formatPattern, formatTerm, variablesOf } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import type { Budget } from '../Budget';

/** A set of rows that only grows as documents arrive. Every row binds all its variables. */
export type Relation = { readonly id: number; readonly variables: readonly string[] } & Definition;

type Definition =
  | { type: 'values'; rows: readonly Values[] }
  /** With `named`, in the named graphs; the last variable is then the graph. */
  | { type: 'matches'; pattern: IPattern; named: boolean }
  /** The terms at one end of the matches in the seed documents. */
  | { type: 'seeds'; pattern: IPattern; end: 'subject' | 'object' }
  /** The predicates that an axiom makes transitive. */
  | { type: 'transitive' }
  /** An input may be made from the union itself, and can have more variables. */
  | { type: 'union'; inputs: Relation[] }
  | { type: 'join'; inputs: readonly [Relation, Relation] }
  /** Pairs the rows in which `left` is `=` to the only variable of the second input. */
  | { type: 'equal'; inputs: readonly [Relation, Relation]; left: string }
  | { type: 'filter'; inputs: readonly [Relation]; tree: Expression }
  | { type: 'extend'; inputs: readonly [Relation]; tree: Expression; target: string };

export type RelationOf<Type extends Relation['type']> = Extract<Relation, { type: Type }>;

/** Makes relations. Equal definitions give one relation, so that what two flows have in common is computed once. */
export class Relations {
  private readonly made = new Map<string, Relation>();
  private readonly numbers = new Map<object, number>();

  public constructor(private readonly budget: Budget) {}

  public get unit(): Relation {
    return this.make('unit', [], { type: 'values', rows: [[]] });
  }

  public values(variables: readonly string[], rows: readonly Values[]): Relation {
    return this.make(`values ${this.numberOf(rows)}`, variables, { type: 'values', rows });
  }

  public constant(name: string, term: RDF.Term): Relation {
    return this.make(`constant ${formatTerm(term)}`, [name], { type: 'values', rows: [[term]] });
  }

  public matches(pattern: IPattern, graph?: string): Relation {
    const own = variablesOf(pattern);
    const variables = graph === undefined ? own : [...own, own.includes(graph) ? `${graph}\0` : graph];
    return this.make(`matches ${formatPattern(pattern)}`, variables, {
      type: 'matches',
      pattern,
      named: graph !== undefined,
    });
  }

  public seeds(name: string, pattern: IPattern, end: 'subject' | 'object'): Relation {
    return this.make(`seeds ${end} ${formatPattern(pattern)}`, [name], { type: 'seeds', pattern, end });
  }

  public transitive(name: string): Relation {
    return this.make('transitive', [name], { type: 'transitive' });
  }

  /** By default it has the variables that all its inputs have. */
  public union(given: readonly Relation[], variables = commonVariables(given)): Relation {
    const inputs = [...new Set(given)];
    return inputs.length === 1 && inputs[0].variables.length === variables.length
      ? inputs[0]
      : this.make(`union ${inputs.map(({ id }) => id)}`, variables, { type: 'union', inputs });
  }

  /** A union that will be given a further input. */
  public loop(first: Relation, variables: readonly string[]): RelationOf<'union'> {
    return this.make(`loop ${this.made.size}`, variables, { type: 'union', inputs: [first] }) as RelationOf<'union'>;
  }

  public only(input: Relation, names: readonly string[]): Relation {
    return this.union(
      [input],
      input.variables.filter(name => names.includes(name)),
    );
  }

  public without(input: Relation, ...names: string[]): Relation {
    return this.union(
      [input],
      input.variables.filter(name => !names.includes(name)),
    );
  }

  public join(left: Relation, right: Relation): Relation {
    if (left === right || left === this.unit) {
      return right;
    }
    const variables = [...new Set([...left.variables, ...right.variables])];
    return this.make(`join ${left.id} ${right.id}`, variables, { type: 'join', inputs: [left, right] });
  }

  public equal(input: Relation, left: string, terms: Relation): Relation {
    const variables = [...input.variables, ...terms.variables];
    return this.make(`equal ${input.id} ${terms.id} ${left}`, variables, {
      type: 'equal',
      inputs: [input, terms],
      left,
    });
  }

  public filter(input: Relation, tree: Expression): Relation {
    return this.make(`filter ${input.id} ${this.numberOf(tree)}`, input.variables, {
      type: 'filter',
      inputs: [input],
      tree,
    });
  }

  /** What the target held before is dropped. */
  public extend(given: Relation, target: string, tree: Expression): Relation {
    const input = this.without(given, target);
    const key = `extend ${input.id} ${tree.type === 'variable' ? `?${tree.name}` : this.numberOf(tree)}`;
    return this.make(key, [...input.variables, target], { type: 'extend', inputs: [input], tree, target });
  }

  public rename(input: Relation, from: string, to: string): Relation {
    return from === to ? input : this.without(this.extend(input, to, { type: 'variable', name: from }), from);
  }

  private make(definitionKey: string, variables: readonly string[], definition: Definition): Relation {
    this.budget.addColumns(variables.length + 1);
    const key = `${definitionKey} ?${variables.join('?')}`;
    return this.made.get(key) ?? this.made.set(key, { ...definition, id: this.made.size, variables }).get(key)!;
  }

  private numberOf(object: object): number {
    return this.numbers.get(object) ?? this.numbers.set(object, this.numbers.size).get(object)!;
  }
}

function commonVariables(inputs: readonly Relation[]): readonly string[] {
  return inputs[0].variables.filter(name => inputs.every(input => input.variables.includes(name)));
}
