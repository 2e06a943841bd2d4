import type { ILink, ILinkQueue, IPrioritizer } from '@mapless/model';
import { LinkGraph } from '@mapless/model';

const DAMPING = 0.85;

interface IVertex {
  readonly link: ILink;
  score: number;
  /** What each of its targets has got from it. */
  share: number;
  stale: boolean;
}

/**
 * Ranks a link by its PageRank (Hartig and Özsu 2016, section 4.1): the score of a vertex is 1 − d, plus d times the
 * score of each source divided by that source's number of targets. Dividing by the sum would change no order.
 * The paper iterates over the whole graph after each look-up. Here a change spreads only as far as it matters.
 */
export class PageRankPrioritizer implements IPrioritizer {
  private readonly vertices: IVertex[] = [];
  private readonly stale: IVertex[] = [];
  private readonly graph = new LinkGraph((from, to) => {
    const source = this.vertexOf(from);
    this.raise(this.vertexOf(to), source.share);
    this.raise(source, 0);
  });

  /** @param tolerance By what part of itself a share may be off before it is passed on again. */
  public constructor(
    private readonly queue: ILinkQueue,
    private readonly tolerance = 0.02,
  ) {}

  public rank(link: ILink): number {
    return this.vertexOf(link).score;
  }

  public onEdge(from: ILink, to: ILink): void {
    this.graph.add(from, to);
  }

  public beforeLookUps(): void {
    // The list grows while it is read.
    for (const vertex of this.stale) {
      vertex.stale = false;
      const targets = this.graph.targetsOf(vertex.link);
      if (targets.size === 0) {
        this.queue.rerank(vertex.link, vertex.score);
        continue;
      }
      const change = (DAMPING * vertex.score) / targets.size - vertex.share;
      if (Math.abs(change) > this.tolerance * vertex.share) {
        vertex.share += change;
        for (const target of targets) {
          this.raise(this.vertices[target.id], change);
        }
      }
    }
    this.stale.length = 0;
  }

  private raise(vertex: IVertex, change: number): void {
    vertex.score += change;
    if (!vertex.stale) {
      vertex.stale = true;
      this.stale.push(vertex);
    }
  }

  private vertexOf(link: ILink): IVertex {
    return (this.vertices[link.id] ??= { link, score: 1 - DAMPING, share: 0, stale: false });
  }
}
