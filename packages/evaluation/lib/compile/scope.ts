import type { ICompileScope } from '@mapless/expressions/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import type { IJoinInput, ISettled } from '../join/Operand';
import type { Plan } from '../plan/Plan';
import type { Runtime } from '../Runtime';
import type { Solutions } from '../solutions';
import { UNBOUND } from '../solutions';
import type { ITableView } from '../storage/Table';
import type { IEnvironment } from './environment';

const DF = new DataFactory();

/** A stream of solutions, and what is known of them before the first. */
export interface IRelation {
  readonly solutions: Solutions;
  /** The slots that its solutions may bind. Whatever they hold in other slots means nothing. */
  readonly slots: readonly number[];
  readonly certain: readonly number[];
  readonly ordered?: boolean;
}

/** The slots of one query. */
export class Slots {
  /** A solution that binds nothing. It grows with every slot, so it is copied only once compilation is over. */
  public readonly blank: number[] = [];
  private readonly names: string[] = [];

  /** A new slot. Without a name, it is for the engine's own use, under a name that no query can write. */
  public add(name = `#${this.blank.length}`): number {
    this.names.push(name);
    return this.blank.push(UNBOUND) - 1;
  }

  public nameOf(slot: number): string {
    return this.names[slot];
  }
}

/** Where in the query an operation stands. */
export interface IScope {
  readonly environment: IEnvironment;
  readonly slots: Slots;
  readonly joins: (readonly IJoinInput[])[];
  readonly runtime: Runtime;
  /** The optimizer was free to reorder the query. */
  readonly optimized: boolean;
  /** Whether the walk has ended. Absent under a join that makes its own look-ups. */
  readonly isOver?: () => boolean;
  /** The slot of each variable. A subquery has a map of its own. */
  readonly variables: Map<string, number>;
  /** Inside `GRAPH`: the graphs that it ranges over. Every solution binds the table's one slot. */
  readonly graph?: ITableView;
  /**
   * Inside `EXISTS`: the solutions that it is asked about, numbered in the first slot. Every solution extends one of
   * them, which evaluates the pattern for all of them at once, while data still arrives.
   */
  readonly outer?: ITableView;
  /** Inside `EXISTS`: the numbers of those that have their witness. */
  readonly settled?: ISettled;
  /** Tables that this operation's solutions will be joined with later. It may leave out whatever misses one of them. */
  readonly given: readonly ITableView[];
}

export type Compile = (plan: Plan, scope: IScope) => IRelation;

export function slotOf({ variables, slots }: IScope, name: string): number {
  if (!variables.has(name)) {
    variables.set(name, slots.add(name));
  }
  return variables.get(name)!;
}

/** A variable that the query does not have. */
export function freshVariable({ variables, slots }: IScope): RDF.Variable {
  const slot = slots.add();
  variables.set(slots.nameOf(slot), slot);
  return DF.variable(slots.nameOf(slot));
}

/** The slots that tell apart the separate evaluations, for each graph and outer solution, that share one stream. */
export function tagsOf({ outer, graph }: IScope): number[] {
  return [...(outer?.slots.slice(0, 1) ?? []), ...(graph?.slots ?? [])];
}

/** The slots that every solution in a scope carries along, whatever its own variables are. */
export function inheritedBy({ outer, graph }: IScope): number[] {
  return unite(outer?.slots ?? [], graph?.slots ?? []);
}

export function unite(...lists: (readonly number[])[]): number[] {
  const slots = new Set<number>();
  lists.forEach(list => list.forEach(slot => slots.add(slot)));
  return [...slots];
}

export function withSlot(slots: readonly number[], slot: number): readonly number[] {
  return slots.includes(slot) ? slots : [...slots, slot];
}

export function intersect(first: readonly number[], ...others: (readonly number[])[]): number[] {
  const sets = others.map(other => new Set(other));
  return first.filter(slot => sets.every(set => set.has(slot)));
}

export function without(slots: readonly number[], removed: readonly number[]): number[] {
  return slots.filter(slot => !removed.includes(slot));
}

export function viewOf({ solutions, slots, certain }: IRelation, { runtime }: IScope): ITableView {
  return { table: runtime.tableOf(solutions, slots), slots, certain };
}

export function inputOf({ table, slots, certain }: ITableView, scope: IScope, live = false): IJoinInput {
  return { table, slots, certain, variables: slots.map(slot => scope.slots.nameOf(slot)), live };
}

/** How expressions read the terms of a solution. */
export function readerOf(scope: IScope): ICompileScope<number[]> {
  const { dictionary, shared } = scope.environment;
  return {
    shared,
    variable(name) {
      const slot = slotOf(scope, name);
      return terms => dictionary.value(terms[slot]);
    },
  };
}

/** Binds a slot unless it holds another term, and tells whether it now holds this one. */
export function unify(terms: number[], slot: number, id: number): boolean {
  terms[slot] ||= id;
  return id === UNBOUND || terms[slot] === id;
}
