import type { IDocument, IEntailment, IReasoner } from '@mapless/model';
import { documentUrl, finalLink, messageOf, optionError, withoutCredentials } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IRunContext } from '../run/setup';
import type { Link } from '../walk/Link';
import type { IWalkListener } from '../walk/listener';

/** The name under which vocabularies, and the links of entailed triples, are followed. */
const RULE = 'entailment';

/** Shows a reasoner the documents of the dataset, and takes what it entails and wants to look up back to the walk. */
export class Reasoning implements IWalkListener {
  public readonly needs = 'no pieces';
  private readonly reasoner: IReasoner;
  private readonly queryTerms: Set<string>;
  private entailed: RDF.Quad[] = [];
  private wanted: string[] = [];

  public constructor(
    private readonly run: IRunContext,
    entailment: IEntailment,
  ) {
    const { query, patterns, dataset, cache, walk } = run;
    this.queryTerms = new Set(query.patterns.flatMap(({ predicate, object }) => [predicate.value, object.value]));
    this.reasoner = entailment.createReasoner({
      patterns,
      traced: dataset.traced,
      entail: (triple, premises) => {
        dataset.addEntailed(triple, premises);
        this.entailed.push(triple);
      },
      lookUp: iri => this.wanted.push(iri),
      subsume: (narrower, broader) => cache?.noteSubsumption(narrower, broader),
      chain: predicate => walk.listeners.forEach(listener => listener.onTransitive?.(predicate)),
    });
  }

  public async prepare(): Promise<void> {
    const schemas = await Promise.all(this.run.options.schema.map(schema => this.readSchema(schema)));
    if (schemas.length > 0) {
      this.reasoner.trust(schemas.flat());
    }
  }

  public onAdmitted(link: Link, document?: IDocument): void {
    if (document) {
      this.reasoner.add(document);
    } else {
      this.reasoner.redirect(link.url, link.redirect!.url);
    }
    this.release(finalLink(link));
  }

  public onEnd(): void {
    const { walk } = this.run;
    // A walk that has seen everything needs no assumption.
    if ((!walk.idle || walk.bound) && this.reasoner.isProved()) {
      walk.halt('proved');
    }
  }

  /** Follows what the reasoner has come up with, as links of this document. */
  private release(from: Link): void {
    const { walk } = this.run;
    const follow = walk.kind.follow(RULE, from);
    const { entailed: quads, wanted } = this;
    this.entailed = [];
    this.wanted = [];
    for (const iri of wanted) {
      // The query's own terms are the user's word, like seeds, and their axioms can end the walk.
      const link = this.queryTerms.delete(iri) && walk.links.to(iri);
      if (link) {
        walk.reach(link, RULE);
        walk.queue.rerank(link, Infinity);
      }
      follow(iri);
    }
    if (quads.length > 0) {
      walk.kind.followEntailed({ id: from.id, url: from.url, named: false, quads, headers: {} }, follow);
      walk.listeners.forEach(listener => listener.onEntailed?.(quads));
    }
  }

  /** A schema that cannot be read whole fails the query, whose answer would lack rows. */
  private async readSchema(schema: string): Promise<RDF.Quad[]> {
    const { agent, sources } = this.run;
    const isOnTheWeb = documentUrl(schema) !== undefined;
    try {
      const contents = isOnTheWeb
        ? [await agent.document(schema)]
        : await Promise.all(sources.open({ type: 'local', value: schema }, agent).map(page => page.load()));
      const problem = contents.find(content => content.problem !== undefined)?.problem;
      if (problem !== undefined) {
        throw new Error(problem);
      }
      return contents.flatMap(({ quads }) => quads);
    } catch (cause) {
      // The error about a missing file speaks of a seed, and its cause does not.
      const reason = messageOf((!isOnTheWeb && (cause as Error).cause) || cause).replace(/\.$/u, '');
      const problem = `cannot read ${withoutCredentials(schema)}: ${reason}.`;
      throw isOnTheWeb ? new Error(`--schema ${problem}`, { cause }) : optionError('schema', problem);
    }
  }
}
