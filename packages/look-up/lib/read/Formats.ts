import type { IFormatNames } from '@mapless/model';
import { acceptOf, shortAcceptOf } from '../http/accept';
import type { Parse } from './tasks';

const BUILT_IN: IFormatNames[] = [
  {
    mediaTypes: {
      'text/turtle': 0.9,
      'application/trig': 1,
      'application/n-quads': 0.95,
      'application/n-triples': 0.8,
    },
    extensions: {
      ttl: 'text/turtle',
      turtle: 'text/turtle',
      trig: 'application/trig',
      nt: 'application/n-triples',
      ntriples: 'application/n-triples',
      nq: 'application/n-quads',
      nquads: 'application/n-quads',
    },
  },
  { mediaTypes: { 'text/n3': 0 }, extensions: { n3: 'text/n3' } },
  {
    mediaTypes: { 'application/ld+json': 0.7 },
    extensions: { jsonld: 'application/ld+json', json: 'application/json' },
  },
  {
    mediaTypes: { 'application/rdf+xml': 0.6 },
    extensions: Object.fromEntries(['rdf', 'rdfs', 'rdfxml', 'owl'].map(name => [name, 'application/rdf+xml'])),
  },
  {
    mediaTypes: { 'text/html': 0.2, 'application/xhtml+xml': 0.3 },
    extensions: { html: 'text/html', htm: 'text/html', xhtml: 'application/xhtml+xml', xml: 'application/xml' },
    isPage: true,
  },
];

/** The formats that an engine reads, and what follows from them: the `Accept` header and the known file extensions. */
export class Formats {
  /** The `Accept` header for a document. */
  public readonly accept: string;
  /** An `Accept` header that leaves out pages. */
  public readonly acceptOnlyRdf: string;
  /** One media type, for a server that fails on a list. */
  public readonly acceptPlain: string;
  /** The media types that are nothing but RDF, the preferred ones first. */
  public readonly rdfTypes: readonly string[];
  private readonly byExtension: ReadonlyMap<string, string>;

  public constructor(public readonly parseOther: Parse) {
    const rdf = BUILT_IN.filter(format => !format.isPage);
    this.acceptOnlyRdf = shortAcceptOf(rdf);
    this.accept = `${globalThis.process?.versions?.node ? acceptOf(BUILT_IN) : this.acceptOnlyRdf},*/*;q=0.1`;
    this.acceptPlain = 'text/turtle';
    this.rdfTypes = rdf
      .flatMap(format => Object.entries(format.mediaTypes))
      .sort(([, one], [, other]) => other - one)
      .map(([type]) => type);
    this.byExtension = new Map(BUILT_IN.flatMap(format => Object.entries(format.extensions ?? {})));
  }

  /** The file extensions of all formats, without their dots. */
  public get extensions(): string[] {
    return [...this.byExtension.keys()];
  }

  /** The media type of a file by its name, which may end in `.gz`. Empty if the name does not tell. */
  public mediaTypeOfFile(name: string): string {
    return this.byExtension.get(/\.(\w+?)(?:\.gz)?$/u.exec(name.toLowerCase())?.[1] ?? '') ?? '';
  }
}
