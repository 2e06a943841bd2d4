import type { Provenance } from '@mapless/evaluation';
import type { Dictionary, IEnvironment } from '@mapless/evaluation/internal';
import { documentsOf } from '@mapless/evaluation/internal';
import type { IDocument, ILink, ILinkQueue, IOptions, IPrioritizer, IRankingContext, IReport } from '@mapless/model';
import { finalLink } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Link } from '../walk/Link';
import type { LinkQueue } from '../walk/LinkQueue';
import type { Links } from '../walk/Links';
import type { IWalkListener } from '../walk/listener';

/** Tells the link order of documents, and of what the joins make of them. */
export class Ranking implements IWalkListener {
  public readonly needs?: 'all triples';
  private solutions = 0;
  private readonly contributions?: Map<ILink, number>;

  public constructor(
    private readonly prioritizer: IPrioritizer,
    private readonly links: Links,
    private readonly dictionary: Dictionary,
    options: Pick<IOptions, 'contributions'>,
  ) {
    this.needs = prioritizer.onDocument && !prioritizer.onPiece ? 'all triples' : undefined;
    this.contributions = options.contributions ? new Map() : undefined;
  }

  public get needsProvenance(): boolean {
    return this.prioritizer.onSolution !== undefined || this.contributions !== undefined;
  }

  public onPiece(link: Link, { quads }: IDocument): void {
    if (quads.length > 0) {
      this.prioritizer.onPiece?.(link, quads);
    }
  }

  public onDocument(link: Link, document: IDocument): void {
    this.prioritizer.onDocument?.(link, document);
  }

  public onEntailed(triples: readonly RDF.Quad[]): void {
    this.prioritizer.onEntailed?.(triples);
  }

  public beforeLookUps(): void {
    this.prioritizer.beforeLookUps?.(this.solutions);
    this.solutions = 0;
  }

  /** What the operators are to call. Whatever nobody listens to is left out, and then costs nothing. */
  public feedback(): Pick<IEnvironment, 'onPartial' | 'onSolution'> {
    const { prioritizer, contributions, needsProvenance } = this;
    const onPartial = (terms: readonly number[], operators: number): void =>
      prioritizer.onPartialSolution!(this.linksOf(terms), operators);
    const onSolution = (provenance: Provenance): void => {
      this.solutions++;
      if (needsProvenance) {
        const documents = [...documentsOf(provenance)].map(id => this.links.all[id]);
        prioritizer.onSolution?.(documents);
        documents.forEach(link => contributions?.set(link, (contributions.get(link) ?? 0) + 1));
      }
    };
    return {
      onPartial: prioritizer.onPartialSolution && onPartial,
      onSolution: needsProvenance || prioritizer.beforeLookUps ? onSolution : undefined,
    };
  }

  /** A URL that redirects has the count of its target, since that is what its look-up brings. */
  public conclude(report: IReport): string[] {
    const { contributions } = this;
    if (!contributions) {
      return [];
    }
    // The pages of an endpoint share their URL.
    const counts = new Map<string, number>();
    for (const link of this.links.all) {
      counts.set(link.url, (counts.get(link.url) ?? 0) + (contributions.get(finalLink(link)) ?? 0));
    }
    report.contributions = Object.fromEntries([...counts].filter(([, count]) => count > 0));
    return [];
  }

  private linksOf(terms: readonly number[]): ILink[] {
    const links: ILink[] = [];
    for (const id of terms) {
      const term = this.dictionary.term(id);
      const link = term?.termType === 'NamedNode' && this.links.find(term.value);
      if (link) {
        links.push(link);
      }
    }
    return links;
  }
}

/** What a link order may see of a run, and do to it. */
export function rankingContext(links: Links, queue: LinkQueue, terms: Dictionary): IRankingContext {
  return { queue: forPrioritizer(queue), linkOf: iri => links.find(iri), terms };
}

function forPrioritizer(queue: LinkQueue): ILinkQueue {
  return {
    get size() {
      return queue.size;
    },
    rerank(link, priority) {
      // The walk puts first what a redirect or a join is waiting for, and no order may undo that.
      const current = (link as Link).priority;
      if (current !== Infinity && current !== priority) {
        queue.rerank(link, priority);
      }
    },
    createGroup: () => queue.createGroup(),
  };
}
