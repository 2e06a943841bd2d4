import type { IPattern, Path, Values } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';

/**
 * The parts of a query that every solution has to satisfy, in no order. Variables that are the same in SPARQL have one
 * name, and all others have been renamed apart.
 */
export type Block = readonly Atom[];

export type Atom = IStep | IValues | ICondition | IBind | IChoice | ISide;

interface IAtom {
  readonly variables: readonly string[];
}

/** A triple pattern or a path. */
export interface IStep extends IAtom {
  readonly type: 'step';
  readonly subject: RDF.Term;
  readonly verb: RDF.Term | Path;
  readonly object: RDF.Term;
  /** The variable for the name of the step's graph. */
  readonly graph?: string;
  /** The step as the user wrote it. */
  readonly text: string;
  /** The step stands for a `GRAPH` clause: its subject is the graph's name, whose document has to be looked up. */
  readonly isGraph?: boolean;
}

/** A table of constants, in which no value is unbound. */
export interface IValues extends IAtom {
  readonly type: 'values';
  readonly rows: readonly Values[];
}

export interface ICondition extends IAtom {
  readonly type: 'condition';
  readonly tree: Expression;
}

/** The target's value is that of one of the alternatives, each of which needs all its variables. */
export interface IBind extends IAtom {
  readonly type: 'bind';
  readonly target: string;
  readonly alternatives: readonly Expression[];
  /** The atom comes from a `FILTER`, so there is no solution if the expression fails. With `=`, an equal value will do. */
  readonly equality?: '=' | 'sameterm';
  /**
   * Whether a solution binds the target. A run notices an alternative that fails, so `unless-failed` is as good as
   * `always` if none does.
   */
  readonly isBound: 'always' | 'unless-failed' | 'maybe';
  /** The variables that it reads, and that only another `BIND` is sure to have bound by then. */
  readonly reliesOn?: Computed;
  /** The one pattern of an aggregate without `GROUP BY`. The target is unbound if the pattern has no match. */
  readonly aggregated?: IPattern;
}

/** Variables that every solution binds, unless one of these `BIND`s fails. */
export type Computed = ReadonlyMap<string, readonly IBind[]>;

/** A `UNION`; or a subquery with `LIMIT`, which takes no values in, because its rows depend on all its solutions. */
export interface IChoice extends IAtom {
  readonly type: 'choice';
  readonly branches: readonly Block[];
  readonly certain: ReadonlySet<string>;
  readonly computed: Computed;
  readonly isSliced?: boolean;
}

/** The right side of an `OPTIONAL` or `MINUS`, or a pattern whose lack of matches counts for another reason. */
export interface ISide extends IAtom {
  readonly type: 'side';
  readonly block: Block;
  /** The variables of the side that are surely bound outside. */
  readonly needs: readonly string[];
  /** Variables that may be bound outside, with their names inside. */
  readonly imports: readonly (readonly [outer: string, inner: string])[];
  /** Variables that the side may bind for the outside, with their names inside. */
  readonly exports: readonly (readonly [outer: string, inner: string])[];
  /** What the `BIND`s before the side compute. */
  readonly computed: Computed;
}

export function variablesOfBlock(block: Block): string[] {
  return [...new Set(block.flatMap(atom => atom.variables))];
}

export function blocksIn(atom: Atom): readonly Block[] {
  return atom.type === 'choice' ? atom.branches : atom.type === 'side' ? [atom.block] : [];
}

/** The atoms of a block and of all blocks inside. */
export function atomsIn(block: Block): Atom[] {
  return block.flatMap(atom => [atom, ...blocksIn(atom).flatMap(atomsIn)]);
}

/** Whether an atom is a triple pattern or a path of the query. */
export function isWrittenStep(atom: Atom): atom is IStep {
  return atom.type === 'step' && !atom.isGraph;
}

export function nameOf(term: RDF.Term): string | undefined {
  return term.termType === 'Variable' ? term.value : undefined;
}

/** The triple pattern of a step; nothing for a path. */
export function patternOf({ subject, verb, object }: IStep): IPattern | undefined {
  return 'termType' in verb ? { subject, predicate: verb, object } : undefined;
}
