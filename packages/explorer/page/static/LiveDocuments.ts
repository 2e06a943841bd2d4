import { formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

interface IVersion {
  /** The engine gives the same array until it has read the document anew. */
  quads: readonly RDF.Quad[];
  /** Those that match a pattern of the query. */
  matched: readonly RDF.Quad[];
}

const textOf = (version?: IVersion): string =>
  (version?.matched ?? [])
    .map(({ subject, predicate, object }) => [subject, predicate, object].map(term => formatTerm(term)).join(' '))
    .sort()
    .join('\n');

/** Finds the documents that have changed between two runs of a live query, as far as the query can tell. */
export class LiveDocuments {
  /** Those of the latest run whose matching triples differ from the run before. A document that was not read has none. */
  public changed: string[] = [];
  private latest = new Map<string, IVersion>();
  private running = new Map<string, IVersion>();

  /** Those of the latest run. */
  public get urls(): string[] {
    return [...this.latest.keys()];
  }

  /** Takes a document of the run under way, and tells whether this version is new. */
  public add(url: string, version: IVersion): boolean {
    this.running.set(url, version);
    return this.latest.get(url)?.quads !== version.quads;
  }

  public endRun(): void {
    const { latest, running } = this;
    this.changed = [...new Set([...running.keys(), ...latest.keys()])].filter(url => {
      const [before, after] = [latest.get(url), running.get(url)];
      return before?.quads !== after?.quads && textOf(before) !== textOf(after);
    });
    [this.latest, this.running] = [running, new Map()];
  }
}
