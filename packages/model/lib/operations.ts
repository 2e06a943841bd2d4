import type * as RDF from '@rdfjs/types';
import type { Expression, IAggregateCall } from './expressions';
import type { IPattern, Path } from './patterns';

/**
 * The graph patterns of SPARQL, free of any parser's algebra. An adapter translates into these. Whatever computes
 * with values is there as a callback. Variables are names without `?`.
 */
export type Operation =
  | { type: 'pattern'; pattern: IPattern }
  | IPathOperation
  | IServiceOperation
  | { type: 'values'; variables: string[]; rows: Values[] }
  | { type: 'join'; inputs: Operation[] }
  | { type: 'union'; inputs: Operation[] }
  | { type: 'optional'; input: Operation; right: Operation; condition?: IExpression<boolean> }
  | { type: 'minus'; input: Operation; right: Operation }
  | { type: 'graph'; input: Operation; name: RDF.Term }
  | { type: 'filter'; input: Operation; condition: IExpression<boolean> }
  | { type: 'extend'; input: Operation; variable: string; expression: IExpression }
  | { type: 'group'; input: Operation; keys: string[]; aggregates: IAggregate[] }
  | IOrderOperation
  | { type: 'project'; input: Operation; variables: string[] }
  | { type: 'distinct'; input: Operation }
  | { type: 'slice'; input: Operation; offset: number; limit: number };

/** One term for each of a list of variables; `undefined` where it is unbound. */
export type Values = readonly (RDF.Term | undefined)[];

export interface IPathOperation {
  type: 'path';
  subject: RDF.Term;
  path: Path;
  object: RDF.Term;
}

export interface IOrderOperation {
  type: 'order';
  input: Operation;
  keys: IOrderKey[];
  compare: (left: RDF.Term, right: RDF.Term) => number;
  /** `compare` is Mapless's own order, and not that of a user's actor. */
  builtIn?: boolean;
}

export interface IServiceOperation {
  type: 'service';
  endpoint: RDF.Term;
  silent: boolean;
  /** The group graph pattern to send, braces included. */
  text: string;
  variables: string[];
  /** The variables that every solution binds. */
  certain: string[];
  /** Set if the pattern calls Wikidata's label service: the variables that it is to name. */
  labelled?: string[];
}

/** What an expression reads. */
export interface IArguments {
  variables: string[];
  /** Each `EXISTS` of the expression, which stands there as one of `variables` with a boolean value. */
  exists: { variable: string; pattern: Operation }[];
}

export interface IExpression<T = RDF.Term | undefined> extends IArguments {
  /** An expression error gives `undefined` or `false`. `solution` is an identity only, for `BNODE`. */
  evaluate(values: Values, solution: object): Promise<T>;
  /** What `evaluate` computes, for Mapless's own packages. Its form can change in any release. */
  tree?: Expression;
  /** Of a condition: the same values always give the same result. */
  pure?: boolean;
  /** Of a condition: something that holds whenever it is true. Link rules skip documents by it. */
  implies?: Constraint;
}

/** Comparisons of variables with constants. An `and` of nothing says nothing. */
export type Constraint = IComparison | { type: 'and' | 'or'; parts: Constraint[] };

export interface IComparison {
  type: '<' | '<=' | '=' | '>=' | '>' | 'strstarts';
  variable: string;
  value: RDF.Term;
}

export interface IAggregate extends IArguments {
  variable: string;
  /** The aggregate of a group. `COUNT` of a variable, or of whole solutions, needs no terms and is only named. */
  compute: 'count' | 'count-distinct' | ((group: Iterable<Values>) => Promise<RDF.Term | undefined>);
  /** What `compute` computes, unless a user's actor does. It is for Mapless's own packages, as `tree` is. */
  call?: IAggregateCall;
}

export interface IOrderKey {
  expression: IExpression;
  descending: boolean;
}

export interface IQuery {
  operation: Operation;
  /** The user's query, where `operation` only reads the documents that it reaches for another engine. */
  written?: Operation;
  /** What demands go by, where a part of `operation` reads only the documents that the rest has asked for. */
  demanding?: Operation;
  /** The variables of a row. */
  variables: string[];
  /** The patterns that link rules go by: every triple pattern, and one pattern for each predicate of a path. */
  patterns: IPattern[];
  /** Those of `patterns` that stand for paths. */
  pathPatterns: IPattern[];
  /** The IRIs in subject and object position of the patterns, and in `VALUES`. */
  iris: string[];
  /** The graphs of `FROM` and `FROM NAMED`. */
  dataset?: { default: RDF.NamedNode[]; named: RDF.NamedNode[] };
}
