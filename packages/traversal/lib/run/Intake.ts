import type { Dataset } from '@mapless/evaluation/lib/internal';
import type { IDocument, IFailure } from '@mapless/model';
import { PatternIndex } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Demanding } from '../focus/Demanding';
import type { Parts } from '../sources/Parts';
import type { SourceAnswerer } from '../sources/SourceAnswerer';
import type { IFrontier } from '../walk/frontiers';
import type { Link } from '../walk/Link';
import type { IWalkListener, Walk } from '../walk/Walk';
import type { Explainer } from './Explainer';
import type { Failures } from './Failures';
import type { Ranking } from './Ranking';
import type { Reasoning } from './Reasoning';
import type { Recall } from './Recall';
import type { IRunSetup } from './setup';

/** The parts of a run that hear of look-ups. They are read only once the walk has begun. */
export interface IReceivers {
  readonly walk: Walk;
  readonly dataset: Dataset;
  readonly frontier: IFrontier;
  readonly demanding: Demanding;
  readonly failures: Failures;
  readonly explainer: Explainer;
  readonly parts: Parts;
  readonly ranking: Ranking;
  readonly answerer?: SourceAnswerer;
  readonly recall?: Recall;
  readonly reasoning?: Reasoning;
}

/** Hands what the walk brings to each part of the run, in the order that those need. */
export class Intake<Row> implements IWalkListener {
  public triples = 0;
  /** The reasoner has shown that no further document can add a row. */
  public isProved = false;
  /** The links whose redirects the frontier has yet to hear of. */
  private readonly redirected: Link[] = [];
  private patterns?: PatternIndex;

  public constructor(
    private readonly to: IReceivers,
    private readonly setup: Pick<IRunSetup<Row>, 'query' | 'cache' | 'listeners' | 'hooks'>,
    private readonly check: () => void,
    private readonly outerStep: (handle: () => void) => void,
  ) {}

  public onQueued({ id, url, depth }: Link, rule: string, from?: Link): void {
    // One document can hold a million links.
    if (id % 1024 === 1023) {
      this.check();
    }
    this.setup.listeners.onLink?.({ url, rule, from: from?.url, depth });
  }

  public onPiece(link: Link, piece: IDocument): readonly RDF.Quad[] {
    const { to, setup } = this;
    const { prioritizer } = to.ranking;
    this.triples += piece.quads.length;
    to.dataset.add(piece);
    const needsAll = setup.cache ?? setup.hooks.onTriples ?? (!prioritizer.onPiece && prioritizer.onDocument);
    const keeps = needsAll ? undefined : to.frontier.sift!(link, piece);
    to.explainer.onDocument(piece);
    if (!keeps) {
      return piece.quads;
    }
    const [kept, dropped]: RDF.Quad[][] = [[], []];
    piece.quads.forEach(triple => (keeps(triple) ? kept : dropped).push(triple));
    to.demanding.onPiece(link, { ...piece, quads: dropped });
    prioritizer.onPiece?.(link, dropped);
    return kept;
  }

  public onDocument(link: Link, document: IDocument, inPieces?: number): void {
    const { to, setup } = this;
    const triples = inPieces ?? document.quads.length;
    this.triples += inPieces === undefined ? triples : 0;
    setup.cache?.noteDocument(document);
    to.frontier.take(link, document, inPieces !== undefined);
    to.demanding.onDocument(link, document, triples);
    to.explainer.onDocument(inPieces === undefined ? document : { ...document, quads: [] });
    to.ranking.prioritizer.onDocument?.(link, document);
    setup.hooks.onTriples?.(
      document,
      document.quads.filter(quad => (this.patterns ??= new PatternIndex(setup.query.patterns)).matchesAny(quad)),
    );
    setup.listeners.onDocument?.({ url: document.url, triples, queued: to.walk.queue.size });
    this.tellSources(link);
  }

  public onRedirect(from: Link, to: Link): void {
    this.setup.cache?.noteRedirect(from.url, to.url);
    this.redirected.push(from);
  }

  public onBinary(link: Link, document: IDocument): void {
    this.to.frontier.take(link, document);
    this.to.demanding.onDocument(link, document, 0);
  }

  public onFailure(failure: IFailure, isDoubt?: boolean): void {
    this.to.recall?.onFailure(failure);
    this.to.failures.addOfLink(failure, isDoubt);
  }

  public onEnd(link: Link): void {
    this.to.demanding.onEnd(link);
    this.tellSources(link);
    this.to.failures.checkSeeds(this.to.walk);
  }

  public isBehind(): boolean {
    return this.to.demanding.isBehind || this.to.demanding.isAsking;
  }

  public step(handle: () => void): void {
    this.outerStep(() => {
      const { walk, frontier, reasoning } = this.to;
      handle();
      while (this.redirected.length > 0) {
        const link = this.redirected.shift()!;
        frontier.redirect?.(link);
      }
      // A walk that has seen everything needs no assumption.
      if (reasoning && (!walk.idle || walk.bound) && reasoning.reasoner.isProved()) {
        this.isProved = true;
        walk.halt('stopped');
      }
    });
  }

  private tellSources(link: Link): void {
    this.to.parts.onEnd(link);
    this.to.answerer?.onEnd(link);
  }
}
