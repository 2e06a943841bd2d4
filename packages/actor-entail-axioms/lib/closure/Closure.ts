import type { IPattern, Premises } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import type { IAxiom } from '../axioms';
import { SAME_AS, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE } from '../vocabulary';
import type { Side } from './Node';
import { both, Node as FilingNode } from './Node';
import type { Demand, IRule, ISink, Node } from './Relation';
import { Relation } from './Relation';
import { Saturation } from './Saturation';

const DF = new DataFactory<RDF.BaseQuad>();

/**
 * The triples that follow from the data and the axioms, as far as the patterns can use them. Demand flows from the
 * patterns back along the axioms and wakes relations; facts flow forward through the relations that are awake.
 */
export class Closure {
  private readonly saturation = new Saturation();
  private readonly nodes = new Map<string, Node>();
  private readonly properties = new Map<string, Relation>();
  private readonly classes = new Map<string, Relation>();
  /** For `rdfs:subClassOf` and `rdfs:subPropertyOf`: the axioms that count, which alone are chained. */
  private readonly hierarchies = new Map<string, Relation>();
  private readonly accepted = new Set<string>();

  /** @param merges Whether `owl:sameAs` has its meaning. */
  public constructor(
    private readonly patterns: readonly IPattern[],
    merges: boolean,
    private readonly traced: boolean,
    private readonly entail: (triple: RDF.Quad, premises: Premises) => void,
  ) {
    if (merges) {
      this.saturation.sameAs = this.property(SAME_AS);
      this.demand(this.saturation.sameAs, 'steps');
    }
  }

  /** @param document Left out for a triple of a schema. */
  public add(triple: RDF.Quad, document?: number): void {
    const { subject, predicate, object } = triple;
    const relation = predicate.value === TYPE ? this.class(object) : this.property(predicate.value);
    if (relation.dormant) {
      relation.dormant.push({ triple, document });
    } else {
      this.saturation.add({
        relation,
        ends: [this.node(subject), relation.type ?? this.node(object)],
        premises: this.traced ? document : undefined,
        shortcut: false,
        stated: document !== undefined,
      });
    }
  }

  public accept({ kind, term, target, source }: IAxiom): void {
    const key = `${kind} ${term} ${target}`;
    if (this.accepted.has(key)) {
      return;
    }
    this.accepted.add(key);
    const premises = this.traced ? source?.id : undefined;
    const from = kind === 'subClassOf' ? this.class(DF.namedNode(term)) : this.property(term);
    const subject = kind === 'range' || kind === 'inverseOf' ? 1 : 0;
    if (kind === 'subClassOf' || kind === 'subPropertyOf') {
      const relation = this.hierarchy(kind === 'subClassOf' ? SUB_CLASS_OF : SUB_PROPERTY_OF);
      // Nodes apart, like a class: another name of a term is no link in the chain of axioms.
      const ends = [this.node(DF.namedNode(term), 'axiom'), this.node(DF.namedNode(target), 'axiom')] as const;
      this.saturation.add({ relation, ends, premises, shortcut: false });
    }
    if (kind === 'subClassOf' || kind === 'domain' || kind === 'range') {
      this.connect({ from, to: this.class(DF.namedNode(target)), subject, premises });
    } else if (kind === 'subPropertyOf' || kind === 'inverseOf') {
      this.connectProperties(from, target, subject, premises);
    } else {
      if (kind === 'transitive') {
        from.transitive = { premises };
      } else {
        from.determines[kind === 'functional' ? 0 : 1] = { premises };
        this.demand(from, 'chains');
      }
      from.facts.forEach(fact => this.saturation.combine(fact));
    }
  }

  /** Draws the consequences of what was added and accepted. */
  public saturate(): void {
    this.saturation.run();
  }

  /** Tells each IRI that turns out to name the same thing as this one. */
  public watchNames(iri: string, onName: (iri: string) => void): void {
    this.saturation.sameAs?.sinks.push({
      only: [this.node(DF.namedNode(iri)), undefined],
      skipsStated: false,
      take: (_, name) => name.termType === 'NamedNode' && name.value !== iri && onName(name.value),
    });
  }

  private node(term: RDF.Term, kind = ''): Node {
    return kept(this.nodes, kind + formatTerm(term), () => new FilingNode(term));
  }

  private property(iri: string): Relation {
    return kept(this.properties, iri, () => this.read(new Relation(DF.namedNode(iri))));
  }

  private class(term: RDF.Term): Relation {
    return kept(this.classes, formatTerm(term), () =>
      this.read(new Relation(DF.namedNode(TYPE), new FilingNode(term))),
    );
  }

  /** The chains of axioms become triples only for a query that reads the predicate. */
  private hierarchy(iri: string): Relation {
    return kept(this.hierarchies, iri, () => {
      const relation = new Relation(DF.namedNode(iri));
      relation.transitive = { premises: undefined };
      if (this.property(iri).sinks.length > 0) {
        this.restate(relation, iri, 0, undefined);
      }
      return relation;
    });
  }

  /** Lets the patterns read a new relation. */
  private read(relation: Relation): Relation {
    const { predicate, type } = relation;
    const isConstant = ({ termType }: RDF.Term): boolean => termType !== 'Variable' && termType !== 'Quad';
    const fits = (wanted: RDF.Term, term: RDF.Term): boolean => !isConstant(wanted) || wanted.equals(term);
    const only = (term: RDF.Term): Node | undefined => (isConstant(term) ? this.node(term) : undefined);
    for (const pattern of this.patterns) {
      const fitsClass = !type || fits(pattern.object, type.term);
      if (fitsClass && fits(pattern.predicate, predicate) && !pattern.except?.includes(predicate.value)) {
        this.attach(relation, {
          only: [only(pattern.subject), type ? undefined : only(pattern.object)],
          skipsStated: true,
          take: (subject, object, premises) => this.entail(DF.quad(subject, predicate, object) as RDF.Quad, premises),
        });
      }
    }
    return relation;
  }

  private attach(relation: Relation, sink: ISink): void {
    relation.sinks.push(sink);
    relation.facts.forEach(fact => this.saturation.show(sink, fact));
    const side = sink.only[0] ? 0 : 1;
    const node = sink.only[side];
    this.demand(relation, node ? { side, node } : 'chains');
  }

  private connectProperties(from: Relation, target: string, subject: Side, premises: Premises): void {
    if (target === TYPE) {
      this.restate(from, target, subject, premises);
    } else {
      this.connect({ from, to: this.property(target), subject, premises });
    }
  }

  /** Like a rule, but by way of the terms, for where the two relations do not have the same nodes. */
  private restate(from: Relation, predicate: string, subject: Side, axiom: Premises): void {
    this.attach(from, {
      only: [undefined, undefined],
      skipsStated: false,
      take: (left, right, premises) => {
        const [resource, value] = subject === 0 ? [left, right] : [right, left];
        const relation = predicate === TYPE ? this.class(value) : this.property(predicate);
        const ends = [this.node(resource), relation.type ?? this.node(value)] as const;
        this.saturation.add({ relation, ends, premises: both(premises, axiom), shortcut: false });
      },
    });
  }

  private connect(rule: IRule): void {
    const { from, to } = rule;
    from.rules.push(rule);
    to.sources.push(rule);
    if (!to.dormant) {
      from.facts.forEach(fact => this.saturation.apply(rule, fact));
      const anchors = to.anchors.flatMap((nodes, side) => [...nodes].map(node => ({ side: side as Side, node })));
      for (const demand of [to.wantsAllChains ? ('chains' as const) : ('steps' as const), ...anchors]) {
        this.demand(from, behind(rule, demand));
      }
    }
  }

  private demand(start: Relation, first: Demand): void {
    // A hierarchy can be deeper than the stack.
    const demands: [Relation, Demand][] = [[start, first]];
    for (const [relation, demand] of demands) {
      const woke = this.wake(relation);
      if (this.widen(relation, demand) || woke) {
        relation.sources.forEach(rule => demands.push([rule.from, behind(rule, demand)]));
      }
    }
  }

  private wake(relation: Relation): boolean {
    const { dormant } = relation;
    if (dormant) {
      relation.dormant = undefined;
      dormant.forEach(({ triple, document }) => this.add(triple, document));
      relation.sources.forEach(rule => rule.from.facts.forEach(fact => this.saturation.apply(rule, fact)));
    }
    return dormant !== undefined;
  }

  /** Returns whether more chains are wanted than before. */
  private widen(relation: Relation, demand: Demand): boolean {
    if (demand === 'steps' || relation.wantsAllChains) {
      return false;
    }
    if (demand === 'chains') {
      relation.wantsAllChains = true;
    } else if (relation.anchors[demand.side].has(demand.node)) {
      return false;
    } else {
      relation.anchors[demand.side].add(demand.node);
    }
    if (relation.transitive) {
      relation.facts.forEach(fact => this.saturation.combine(fact));
    }
    return true;
  }
}

/** What a demand on a rule's outcome asks of its source. A chain has no end that a step lacks, so classes need none. */
function behind({ to, subject }: IRule, demand: Demand): Demand {
  if (to.type) {
    return 'steps';
  }
  return typeof demand === 'string' ? demand : { side: (demand.side ^ subject) as Side, node: demand.node };
}

function kept<T>(map: Map<string, T>, key: string, make: () => T): T {
  let value = map.get(key);
  if (value === undefined) {
    map.set(key, (value = make()));
  }
  return value;
}
