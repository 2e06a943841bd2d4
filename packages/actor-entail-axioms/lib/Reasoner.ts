import type { IActionEntail } from '@mapless/bus-entail';
import type { IDocument, IReasoner, IReasoningTask } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IAxiom } from './axioms';
import { Authority, axiomsOf } from './axioms';
import { Chains } from './Chains';
import { Closure } from './closure/Closure';
import { Prover } from './proof/Prover';
import { TermsInUse } from './TermsInUse';
import { SAME_AS, TYPE } from './vocabulary';

type Setting = Pick<IActionEntail, 'query' | 'options' | 'notify'>;

/** Sorts what arrives into axioms and data, for the closure and the prover, and asks for the vocabularies. */
export class Reasoner implements IReasoner {
  private readonly authority = new Authority(axiom => this.accept(axiom));
  private readonly chains = new Chains(predicate => this.task.chain?.(predicate));
  private readonly closure?: Closure;
  private readonly prover?: Prover;
  private readonly terms?: TermsInUse;
  /** The graphs of `FROM`, if the query has a dataset. */
  private readonly graphs?: ReadonlySet<string>;
  private readonly queryTerms: string[];
  private hasDocument = false;

  public constructor(
    private readonly constructs: ReadonlySet<string>,
    { query, options, notify }: Setting,
    private readonly task: IReasoningTask,
  ) {
    this.prover = options.stopEarly ? new Prover(query, notify) : undefined;
    this.terms = options.vocabularies ? new TermsInUse(task.lookUp) : undefined;
    this.graphs = query.dataset && new Set(query.dataset.default.map(graph => graph.value));
    this.queryTerms = query.patterns
      .map(({ predicate, object }) => (predicate.value === TYPE && constructs.size > 0 ? object : predicate))
      .filter(term => term.termType === 'NamedNode')
      .map(term => term.value);
    if (constructs.size > 0) {
      this.closure = new Closure(task.patterns, constructs.has('sameAs'), task.traced, (triple, premises) => {
        this.prover?.add(triple);
        task.entail(triple, premises);
      });
      // No triple that matches the query leads to another name of one of its constants.
      if (options.follow.some(rule => rule !== 'none')) {
        query.iris.forEach(iri => this.closure!.watchNames(iri, task.lookUp));
      }
    }
  }

  public trust(triples: readonly RDF.Quad[]): void {
    for (const triple of triples) {
      axiomsOf(triple).forEach(axiom => this.accept(axiom));
      if (triple.predicate.value === SAME_AS && this.constructs.has('sameAs')) {
        this.closure!.add(triple);
      }
    }
  }

  public add({ id, url, named, quads }: IDocument): void {
    const { closure, prover, terms, graphs } = this;
    const source = { id, url };
    this.hasDocument = true;
    const used = closure && new Set<string>();
    this.queryTerms.splice(0).forEach(term => terms?.use(term));
    for (const quad of quads) {
      if (named) {
        axiomsOf(quad, source).forEach(axiom => this.authority.claim(axiom));
      }
      used?.add(
        (quad.predicate.value === TYPE && quad.object.termType === 'NamedNode' ? quad.object : quad.predicate).value,
      );
      if (!graphs || graphs.has(quad.graph.value || url)) {
        closure?.add(quad, id);
        prover?.add(quad);
      }
    }
    used?.forEach(term => terms?.use(term));
    closure?.saturate();
  }

  public redirect(from: string, to: string): void {
    this.authority.redirect(from, to);
    // What follows from a schema alone waits for a document, which its links can then be said to come from.
    if (this.hasDocument) {
      this.closure?.saturate();
    }
  }

  public isProved(): boolean {
    return this.prover?.isProved() ?? false;
  }

  private accept(axiom: IAxiom): void {
    const { construct, kind, term, target } = axiom;
    this.prover?.accept(axiom);
    if (this.constructs.has(construct)) {
      this.closure!.accept(axiom);
      this.terms?.lead(term, target);
      if (kind === 'subClassOf' || kind === 'subPropertyOf') {
        this.task.subsume(term, target);
      }
      if (kind === 'transitive') {
        this.chains.addTransitive(term);
      } else if (kind === 'subPropertyOf' || kind === 'inverseOf') {
        this.chains.lead(term, target);
      }
    }
  }
}
