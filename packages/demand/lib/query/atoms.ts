import type { IPattern, Path, Values } from '@mapless/model';
import type { Expression } from '@mapless/model/lib/internal';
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
  /** The variable for the name of its graph. */
  readonly graph?: string;
  /** As the user wrote it. A step that only makes a graph be looked up has no text. */
  readonly text?: string;
}

/** No value is unbound. */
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
  /** It comes from a `FILTER`, so there is no solution if the expression fails. With `=`, an equal value will do. */
  readonly equality?: '=' | 'sameterm';
}

/** A `UNION`; or a subquery with `LIMIT`, which is `closed` because its rows depend on all of its solutions. */
export interface IChoice extends IAtom {
  readonly type: 'choice';
  readonly branches: readonly Block[];
  readonly certain: ReadonlySet<string>;
  readonly closed?: boolean;
}

/** The right side of an `OPTIONAL` or `MINUS`, or a pattern whose lack of matches counts for another reason. */
export interface ISide extends IAtom {
  readonly type: 'side';
  readonly block: Block;
  /** Its variables that are surely bound outside. */
  readonly needs: readonly string[];
  /** Variables that may be bound outside, and those that it may bind for the outside, with their names inside. */
  readonly imports: readonly (readonly [outer: string, inner: string])[];
  readonly exports: readonly (readonly [outer: string, inner: string])[];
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

export function nameOf(term: RDF.Term): string | undefined {
  return term.termType === 'Variable' ? term.value : undefined;
}

/** Nothing for a path. */
export function patternOf({ subject, verb, object }: IStep): IPattern | undefined {
  return 'termType' in verb ? { subject, predicate: verb, object } : undefined;
}
