import type { Dataset } from '@mapless/evaluation/lib/internal';
import type {
  Follow,
  IDocument,
  IEntailment,
  ILink,
  ILinkExtractor,
  IPattern,
  IPrioritizer,
  IReasoner,
} from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Walk } from '../walk/Walk';
import type { IRunSetup } from './setup';

export const ENTAILMENT_RULE = 'entailment';

/** Joins a reasoner to a run. To the walk it is a link rule: that of vocabularies, and of entailed triples. */
export class Reasoning implements ILinkExtractor {
  public readonly cumulative = true;
  public readonly reasoner: IReasoner;
  /** The link rules that go by the triples that match the query. */
  private readonly rules: ILinkExtractor[];
  private readonly queryTerms: Set<string>;
  private entailed: RDF.Quad[] = [];
  private wanted: string[] = [];

  public constructor(
    entailment: IEntailment,
    { query, rules, cache }: Pick<IRunSetup<unknown>, 'query' | 'rules' | 'cache'>,
    dataset: Dataset,
    private readonly walk: Walk,
    private readonly prioritizer: IPrioritizer,
    chain: (predicate: string) => void,
  ) {
    this.rules = [...rules.values()].filter(rule => rule.onDemand === true || rule.cumulative);
    this.queryTerms = new Set(query.patterns.flatMap(({ predicate, object }) => [predicate.value, object.value]));
    const patterns: IPattern[] = [...dataset.patterns, ...query.pathPatterns];
    this.reasoner = entailment.createReasoner({
      patterns,
      traced: dataset.traced,
      entail: (triple, premises) => {
        dataset.addEntailed(triple, premises);
        this.entailed.push(triple);
      },
      lookUp: iri => this.wanted.push(iri),
      subsume: (narrower, broader) => cache?.noteSubsumption(narrower, broader),
      chain,
    });
  }

  public extract(document: IDocument, follow: Follow): void {
    this.reasoner.add(document);
    this.release(document, follow);
  }

  public extractFromRedirect(from: ILink, to: ILink, follow: Follow): void {
    this.reasoner.redirect(from.url, from.redirect!.url);
    this.release(to, follow);
  }

  private release({ id, url }: Pick<ILink, 'id' | 'url'>, follow: Follow): void {
    const { entailed: quads, wanted } = this;
    this.entailed = [];
    this.wanted = [];
    for (const iri of wanted) {
      // The query's own terms are the user's word, like seeds, and their axioms can end the walk.
      const link = this.queryTerms.delete(iri) && this.walk.links.to(iri);
      if (link) {
        this.walk.reach(link, ENTAILMENT_RULE);
        this.walk.queue.rerank(link, Infinity);
      }
      follow(iri);
    }
    if (quads.length > 0) {
      this.rules.forEach(rule => rule.extract({ id, url, named: false, quads, headers: {} }, follow));
      this.prioritizer.onEntailed?.(quads);
    }
  }
}
