import type { Premises } from '@mapless/model';
import type { Side } from './Node';
import { both, SIDES } from './Node';
import type { Ends, IFact, IRule, ISink, Node, Relation } from './Relation';

/** Semi-naive evaluation: each new fact meets the rules and the facts before it, once. */
export class Saturation {
  /** The relation whose facts merge their ends. */
  public sameAs?: Relation;
  private agenda: IFact[] = [];

  public add(fact: IFact): void {
    if (fact.ends[0].isResource) {
      this.agenda.push(fact);
    }
  }

  public run(): void {
    while (this.agenda.length > 0) {
      const round = this.agenda;
      this.agenda = [];
      round.forEach(fact => this.insert(fact));
    }
  }

  public apply({ to, subject, premises }: IRule, fact: IFact): void {
    this.add({
      relation: to,
      ends: [fact.ends[subject], to.type ?? fact.ends[1 - subject]],
      premises: both(fact.premises, premises),
      shortcut: fact.shortcut && !to.type,
    });
  }

  /** Joins a fact with the others of its relation. */
  public combine(fact: IFact): void {
    for (const side of SIDES) {
      if (fact.relation.transitive) {
        this.chain(fact, side);
      }
      if (fact.relation.determines[side]) {
        this.identify(fact, side);
      }
    }
  }

  /** Gives a sink a fact under all names of its ends; with `fresh`, only under these names on that side. */
  public show(sink: ISink, { ends, premises }: IFact, fresh?: { side: Side; names: readonly Node[] }): void {
    const [subjects, objects] = SIDES.map(side => {
      const only = sink.only[side];
      if (only) {
        return only.root === ends[side] ? [only] : [];
      }
      return fresh?.side === side ? fresh.names : ends[side].names;
    });
    for (const subject of objects.length > 0 ? subjects : []) {
      for (const object of objects) {
        sink.take(subject.term, object.term, both(premises, both(subject.sameness, object.sameness)));
      }
    }
  }

  private insert(given: IFact): void {
    const { relation, shortcut } = given;
    const [subject, object] = given.ends;
    const premises = both(given.premises, both(subject.sameness, object.sameness));
    if (relation === this.sameAs && object.isResource && subject.root !== object.root) {
      this.merge(subject.root, object.root, premises);
    }
    const ends: Ends = [subject.root, object.root];
    const known = ends[0].factsAt(0, relation).get(ends[1]);
    if (known && (shortcut || !known.shortcut)) {
      return;
    }
    const fact = { relation, ends, premises, shortcut };
    relation.facts.delete(known!);
    relation.facts.add(fact);
    SIDES.forEach(side => ends[side].index(side, fact));
    relation.rules.forEach(rule => !rule.to.dormant && this.apply(rule, fact));
    this.combine(fact);
    const isNews = !given.stated || ends.some(end => end.names.length > 1);
    relation.sinks.forEach(sink => !known && (isNews || !sink.skipsStated) && this.show(sink, fact));
  }

  /** Chains grow a step at a time, away from the side at which they are wanted. */
  private chain(fact: IFact, side: Side): void {
    const { relation, ends } = fact;
    const other = (1 - side) as Side;
    const extend = (chain: IFact, step: IFact): void =>
      this.add({
        relation,
        ends: side === 0 ? [chain.ends[0], step.ends[1]] : [step.ends[0], chain.ends[1]],
        premises: both(both(chain.premises, step.premises), relation.transitive!.premises),
        shortcut: true,
      });
    if (relation.wantsChains(side, ends[side])) {
      ends[other].factsAt(side, relation).forEach(step => !step.shortcut && extend(fact, step));
    }
    if (!fact.shortcut) {
      const chains = ends[side].factsAt(other, relation);
      const starts = relation.wantsAllChains ? chains.keys() : [...relation.anchors[side]].map(anchor => anchor.root);
      for (const start of starts) {
        if (chains.has(start) && relation.wantsChains(side, start)) {
          extend(chains.get(start)!, fact);
        }
      }
    }
  }

  /** Two values of one key are the same. Tying each to the first ties them all. */
  private identify({ relation, ends, premises }: IFact, key: Side): void {
    const value = ends[1 - key];
    for (const [rival, fact] of value.isResource && this.sameAs ? ends[key].factsAt(key, relation) : []) {
      if (rival !== value && rival.isResource) {
        const reasons = both(both(premises, fact.premises), relation.determines[key]!.premises);
        this.add({ relation: this.sameAs!, ends: [value, rival], premises: reasons, shortcut: false });
        return;
      }
    }
  }

  private merge(left: Node, right: Node, premises: Premises): void {
    const [loser, winner] = left.weight < right.weight ? [left, right] : [right, left];
    for (const side of SIDES) {
      for (const facts of loser.facts[side]?.values() ?? []) {
        facts.forEach(fact => this.retell(fact));
      }
    }
    loser.parent = winner;
    loser.premises = premises;
    loser.names.forEach(name => winner.names.push(name));
    winner.weight += loser.weight;
    const names = new Set(loser.names);
    for (const side of SIDES) {
      winner.facts[side]?.forEach((facts, relation) => this.inherit(relation, facts, side, names));
    }
  }

  /** Takes a fact out, to come back under the roots that its ends will have. */
  private retell(fact: IFact): void {
    const { relation, ends } = fact;
    relation.facts.delete(fact);
    SIDES.forEach(side => ends[side].facts[side]!.get(relation)!.delete(ends[1 - side]));
    this.add(fact);
  }

  /** The facts that a root has on one side now hold for more names. Those that nobody wants must cost nothing. */
  private inherit(relation: Relation, facts: ReadonlyMap<Node, IFact>, side: Side, names: ReadonlySet<Node>): void {
    const fresh = { side, names: [...names] };
    for (const sink of relation.sinks) {
      const [here, there] = [sink.only[side], sink.only[1 - side]];
      if (!here || names.has(here)) {
        for (const fact of there ? [facts.get(there.root)] : facts.values()) {
          if (fact) {
            this.show(sink, fact, fresh);
          }
        }
      }
    }
    if (relation.transitive && [...relation.anchors[side]].some(anchor => names.has(anchor))) {
      facts.forEach(fact => this.chain(fact, side));
    }
  }
}
