import type { IContent, IDocument, ILinkExtractor, IPattern } from '@mapless/model';
import { matches } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { changedTriples } from './contents';

/** Tells the edits that can change a query's answer from those that need no run. In doubt, an edit matters. */
export class Relevance {
  private readonly predicates: Set<string>;
  private readonly withAnyPredicate: IPattern[];

  /**
   * @param patterns Those of the operators and of the link rules.
   * @param newRules Makes link rules that have seen no document. Without it, every triple matters, as for a reasoner.
   */
  public constructor(
    patterns: readonly IPattern[],
    private readonly newRules?: () => Promise<ReadonlyMap<string, ILinkExtractor>>,
  ) {
    this.withAnyPredicate = patterns.filter(({ predicate }) => predicate.termType === 'Variable');
    this.predicates = new Set(patterns.map(({ predicate }) => predicate.value));
  }

  /** Whether a pattern can match some triple with this predicate. */
  public reads(predicate: string): boolean {
    return this.withAnyPredicate.length > 0 || this.predicates.has(predicate);
  }

  /** @param isEveryTripleRead The document is more than its links and matches, such as the form of a server. */
  public async matters(url: string, before: IContent, after: IContent, isEveryTripleRead = false): Promise<boolean> {
    const factsOf = ({ problem, doubt, private: isPrivate, headers }: IContent): string =>
      JSON.stringify([problem, doubt, isPrivate, headers.link, headers['content-type']]);
    if (factsOf(before) !== factsOf(after)) {
      return true;
    }
    const changed = changedTriples(before, after);
    if (!this.newRules || isEveryTripleRead) {
      return changed.length > 0;
    }
    if (changed.some(triple => this.touchesPattern(triple))) {
      return true;
    }
    const documentOf = (content: IContent): IDocument => ({ ...content, id: 0, url, named: true });
    // A rule says of a piece which triples it reads, but may read others to skip a link. So its links are compared too.
    return (
      (changed.length > 0 && (await this.touchesRule(documentOf({ ...after, quads: changed })))) ||
      (await this.linksOf(documentOf(before))) !== (await this.linksOf(documentOf(after)))
    );
  }

  /** The predicate is enough, since a rule that skips links by a pattern looks at all values of its predicate. */
  private touchesPattern(triple: RDF.Quad): boolean {
    return (
      triple.graph.termType !== 'DefaultGraph' ||
      this.predicates.has(triple.predicate.value) ||
      this.withAnyPredicate.some(pattern => matches(pattern, triple))
    );
  }

  private async touchesRule(changes: IDocument): Promise<boolean> {
    return [...(await this.newRules!()).values()].some(rule => {
      let hasLink = false;
      const keeps = rule.extractFromPiece?.(changes, () => (hasLink = true));
      return hasLink || !keeps || changes.quads.some(keeps);
    });
  }

  private async linksOf(document: IDocument): Promise<string> {
    const links = new Set<string>();
    (await this.newRules!()).forEach(rule => rule.extractFromPiece && rule.extract(document, iri => links.add(iri)));
    return [...links].sort().join(' ');
  }
}
