import type { IFormat } from '@mapless/model';
import { acceptOf, shortAcceptOf } from '../http/accept';

/** Media types that do not tell whether a document is RDF. */
const GENERIC = /^(?:text\/plain|application\/(?:json|octet-stream)|\w+\/xml)$/u;
const TURTLE = 'text/turtle';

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
  private readonly byType = new Map<string, IFormat>();
  private readonly byExtension = new Map<string, string>();

  /** @param formats Where two have one media type or one extension, the first gets it. */
  public constructor(private readonly formats: readonly IFormat[]) {
    for (const format of formats.toReversed()) {
      Object.keys(format.mediaTypes).forEach(type => this.byType.set(type.toLowerCase(), format));
      Object.entries(format.extensions ?? {}).forEach(([name, type]) => this.byExtension.set(name.toLowerCase(), type));
    }
    const preferencesOf = (format: IFormat): [string, number][] =>
      Object.entries(format.mediaTypes).filter(([type]) => this.of(type.toLowerCase()) === format);
    const rdf = formats.filter(format => !format.isPage).map(preferencesOf);
    this.acceptOnlyRdf = shortAcceptOf(rdf);
    const listed = globalThis.process?.versions?.node ? acceptOf(formats.map(preferencesOf)) : this.acceptOnlyRdf;
    this.accept = listed ? `${listed},*/*;q=0.1` : '*/*';
    this.rdfTypes = rdf
      .flat()
      .sort(([, one], [, other]) => other - one)
      .map(([type]) => type.toLowerCase())
      .filter(type => !GENERIC.test(type));
    this.acceptPlain = this.byType.has(TURTLE) ? TURTLE : (this.rdfTypes[0] ?? '*/*');
  }

  /** The file extensions of all formats, without their dots. */
  public get extensions(): string[] {
    return [...this.byExtension.keys()].sort();
  }

  /** The format that reads a media type, which is in lower case. */
  public of(mediaType: string): IFormat | undefined {
    return this.byType.get(mediaType) ?? this.formats.find(format => format.alsoReads?.(mediaType));
  }

  /** The media type of a file by its name, which may end in `.gz`. Empty if the name does not tell. */
  public mediaTypeOfFile(name: string): string {
    const extension = /\.([\w-]+?)(?:\.gz)?$/u.exec(name.toLowerCase())?.[1] ?? '';
    return this.byExtension.get(extension) ?? '';
  }
}
