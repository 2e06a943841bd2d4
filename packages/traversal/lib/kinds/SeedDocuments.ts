import type { IDocument } from '@mapless/model';
import type { Link } from '../walk/Link';
import type { Walk } from '../walk/Walk';

/** Picks out the documents of the seeds. A seed may redirect to a document that has arrived by another way. */
export class SeedDocuments {
  private readonly arrived = new Map<Link, IDocument>();
  /** The seeds that have not been passed on, and the links that they redirect to. */
  private readonly open: Set<Link>;

  public constructor(
    private readonly walk: Walk,
    seeds: readonly Link[],
  ) {
    this.open = new Set(seeds);
  }

  /** For a seed that another one lists, before that one is released. */
  public addSeed(link: Link): void {
    this.open.add(link);
  }

  public add(link: Link, document: IDocument): void {
    if (this.open.size > 0) {
      this.arrived.set(link, document);
    }
  }

  /** Passes on each seed's document once, as soon as it is known to be that. */
  public release(visit: (link: Link, document: IDocument) => void): void {
    for (const link of this.open) {
      if (!this.walk.awaits(link)) {
        const document = this.arrived.get(link);
        this.open.delete(link);
        this.arrived.delete(link);
        if (link.redirect) {
          this.open.add(link.redirect);
        } else if (document) {
          visit(link, document);
        }
      }
    }
    if (this.open.size === 0 && this.arrived.size > 0) {
      this.arrived.clear();
    }
  }
}
