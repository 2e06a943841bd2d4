import type { Operation } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import type { IJoinInput } from '../join/Operand';
import { scan, where } from '../operators/streams';
import type { Solutions } from '../solutions';
import { UNBOUND } from '../solutions';
import type { ITableView } from '../storage/Table';
import { Table } from '../storage/Table';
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
  /** The operation whose solutions `onSolution` is to see. */
  readonly watched?: Operation;
  /** The slot of each variable. A subquery has a map of its own. */
  readonly variables: Map<string, number>;
  /** Inside `GRAPH`: the graphs that it ranges over. Every solution binds the table's one slot. */
  readonly graph?: ITableView;
  /**
   * Inside `EXISTS`: the solutions that it is asked about, numbered in the first slot. Every solution extends one of
   * them, which evaluates the pattern for all of them at once, while data still arrives.
   */
  readonly outer?: ITableView;
  /** Solutions that this operation's will be joined with later. It may leave out whatever fits none of them. */
  readonly given?: ITableView;
}

export type Compile<O> = (operation: O, scope: IScope) => IRelation;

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
  return [...new Set(lists.flat())];
}

export function intersect(first: readonly number[], ...others: (readonly number[])[]): number[] {
  return first.filter(slot => others.every(other => other.includes(slot)));
}

export function without(slots: readonly number[], removed: readonly number[]): number[] {
  return slots.filter(slot => !removed.includes(slot));
}

export function viewOf({ solutions, slots, certain }: IRelation): ITableView {
  return { table: Table.of(solutions, slots), slots, certain };
}

export function inputOf({ table, slots, certain }: ITableView, scope: IScope, live = false): IJoinInput {
  return { table, slots, certain, variables: slots.map(slot => scope.slots.nameOf(slot)), live };
}

/** The distinct values in some certain slots of a table. They only restrict a join, so they carry no provenance. */
export function keysOf(view: ITableView, slots: readonly number[], scope: IScope): ITableView {
  const solutions = where(scan(view, scope.slots.blank), solution => {
    solution.provenance = undefined;
    return true;
  });
  return { table: Table.of(solutions, slots, 'set'), slots, certain: slots };
}

/** A complete table of these rows of ids. */
export function tableOf(rows: readonly number[][], slots: readonly number[]): ITableView {
  const table = new Table(slots.length, 'bag');
  const columns = [...slots.keys()];
  rows.forEach(row => table.add(row, columns));
  table.complete = true;
  return { table, slots, certain: slots.filter((_, column) => rows.every(row => row[column] !== UNBOUND)) };
}

/** Binds a slot unless it holds another term, and tells whether it now holds this one. */
export function unify(terms: number[], slot: number, id: number): boolean {
  terms[slot] ||= id;
  return id === UNBOUND || terms[slot] === id;
}
