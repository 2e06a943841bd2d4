import type { Premises } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

/** 0 is the subject of a fact, and 1 its object. */
export type Side = 0 | 1;
export const SIDES: readonly Side[] = [0, 1];

const NO_FACTS: ReadonlyMap<never, never> = new Map<never, never>();

/** What a node has to know of a fact to file it. */
interface IFiled<Fact extends IFiled<Fact>> {
  readonly relation: unknown;
  readonly ends: readonly Node<Fact>[];
}

export function both(left: Premises, right: Premises): Premises {
  return left === undefined || left === right ? right : right === undefined ? left : [left, right];
}

/**
 * A term. The names of one thing form a tree, and facts are kept once, about its root, so that n names with a fact
 * each make n facts. Paths are not shortened, since their edges say why two names are the same.
 */
export class Node<Fact extends IFiled<Fact>> {
  public parent?: Node<Fact>;
  /** Why it is the same as its parent. */
  public premises: Premises;
  /** Of a root: its names, and their number plus that of its facts. The lighter root gives way in a merge. */
  public readonly names: Node<Fact>[] = [this];
  public weight = 1;
  /** Of a root: the facts that have it on each side, by relation and by their other end. */
  public readonly facts: (Map<Fact['relation'], Map<Node<Fact>, Fact>> | undefined)[] = [undefined, undefined];

  public constructor(public readonly term: RDF.Term) {}

  /** Whether it can be a subject, and so have other names. */
  public get isResource(): boolean {
    return this.term.termType === 'NamedNode' || this.term.termType === 'BlankNode';
  }

  public get root(): Node<Fact> {
    return this.parent?.root ?? this;
  }

  /** Why it is the same as its root. */
  public get sameness(): Premises {
    return this.parent && both(this.premises, this.parent.sameness);
  }

  public factsAt(side: Side, relation: Fact['relation']): ReadonlyMap<Node<Fact>, Fact> {
    return this.facts[side]?.get(relation) ?? NO_FACTS;
  }

  public index(side: Side, fact: Fact): void {
    const byRelation = (this.facts[side] ??= new Map<Fact['relation'], Map<Node<Fact>, Fact>>());
    const byOther = byRelation.get(fact.relation) ?? new Map<Node<Fact>, Fact>();
    byRelation.set(fact.relation, byOther.set(fact.ends[1 - side], fact));
    this.weight++;
  }
}
