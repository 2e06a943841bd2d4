import type { Premises } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Node as FilingNode, Side } from './Node';

export type Node = FilingNode<IFact>;
export type Ends = readonly [Node, Node];

export interface IFact {
  readonly relation: Relation;
  readonly ends: Ends;
  readonly premises: Premises;
  /** A chain of other facts of its relation joins its ends, so transitivity need not take it as a step. */
  readonly shortcut: boolean;
  /** A document states it in these very terms, so the query has it already. */
  readonly stated?: boolean;
}

/** Each fact of one relation gives a fact of another. */
export interface IRule {
  readonly from: Relation;
  readonly to: Relation;
  /** The end that becomes the subject. The other becomes the object, unless `to` is a class. */
  readonly subject: Side;
  readonly premises: Premises;
}

/** A reader of a relation's facts, under every name of their ends. */
export interface ISink {
  /** The one name that it wants on each side, if it does not want all. */
  readonly only: readonly [Node | undefined, Node | undefined];
  readonly skipsStated: boolean;
  take(subject: RDF.Term, object: RDF.Term, premises: Premises): void;
}

/** The chains that are wanted, should a relation be transitive: none, all, or those with this node on this side. */
export type Demand = 'steps' | 'chains' | { readonly side: Side; readonly node: Node };

/** An axiom that holds, with the documents that it rests on. */
export interface ITrait {
  readonly premises: Premises;
}

/** The triples of one predicate, or the `rdf:type` triples of one class. */
export class Relation {
  /** The triples that wait because nothing wants them yet. An axiom that comes later may. */
  public dormant?: { triple: RDF.Quad; document?: number }[] = [];
  public readonly facts = new Set<IFact>();
  public readonly rules: IRule[] = [];
  /** The rules that lead here. */
  public readonly sources: IRule[] = [];
  public readonly sinks: ISink[] = [];
  public wantsAllChains = false;
  public readonly anchors: readonly [Set<Node>, Set<Node>] = [new Set(), new Set()];
  public transitive?: ITrait;
  /** For each side, whether the node there determines the other: functional, and inverse functional. */
  public readonly determines: [ITrait | undefined, ITrait | undefined] = [undefined, undefined];

  /** @param type The class. It is a node apart, so that `owl:sameAs` cannot give a class another's instances. */
  public constructor(
    public readonly predicate: RDF.NamedNode,
    public readonly type?: Node,
  ) {}

  /** Whether the chains are wanted that have this root on this side. */
  public wantsChains(side: Side, root: Node): boolean {
    if (this.wantsAllChains) {
      return side === 0;
    }
    return [...this.anchors[side]].some(anchor => anchor.root === root);
  }
}
