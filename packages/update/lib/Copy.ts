import { headerLinks } from '@mapless/hypermedia';
import type { HttpHeaders, IContent } from '@mapless/model';
import { documentUrl, formatPattern, RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { relabelled } from './terms';

export const CONTAINS = 'http://www.w3.org/ns/ldp#contains';
const CONTAINER = /^http:\/\/www\.w3\.org\/ns\/ldp#\w*Container$/u;

/** What was at a URL. A `file` is no RDF. A `forbidden` document may not be read, and can only be added to. */
export type Found = 'document' | 'file' | 'nothing' | 'forbidden';

/** A document as it was read, and as the update has left it so far. Triples go by their lines of N-Triples. */
export class Copy {
  public readonly before = new Map<string, RDF.Quad>();
  public readonly now: Map<string, RDF.Quad>;
  /** The quads in graphs that the document declares, which no patch can address. */
  public readonly declared: RDF.Quad[] = [];
  /** The members that a container listed when it was read. */
  public readonly members: string[];
  /** Where the server keeps what is said of a container or of a file that is no RDF, if it names such a document. */
  public readonly descriptionUrl?: string;
  /** What `CREATE`, `CLEAR` or `DROP` has last made of it. */
  public fate?: 'created' | 'dropped';
  /** It stands for a member that the container at `url` is to get. */
  public isNewMember = false;
  /** The container or the file whose description it is. */
  public describes?: Copy;
  private readonly wasContainer: boolean;

  /** @param prefix Starts the labels of its blank nodes. Each walk counts those anew, so they could clash. */
  public constructor(
    public readonly url: string,
    public readonly content: IContent,
    prefix: string,
    public readonly found: Found = 'document',
  ) {
    for (const quad of content.quads.map(each => relabelled(each, label => prefix + label))) {
      if (quad.graph.termType === 'DefaultGraph') {
        this.before.set(formatPattern(quad), quad);
      } else {
        this.declared.push(quad);
      }
    }
    this.now = new Map(this.before);
    this.members = this.valuesOf(CONTAINS);
    const types = [...headerLinks(this, 'type').map(({ uri }) => uri), ...this.valuesOf(RDF_TYPE)];
    this.wasContainer = this.members.length > 0 || types.some(type => CONTAINER.test(type));
    const isPageWithoutData = content.alternates !== undefined && content.quads.length === 0;
    if (found === 'file' || isPageWithoutData || this.wasContainer) {
      this.descriptionUrl = headerLinks(this, 'describedby')
        .flatMap(({ uri }) => documentUrl(uri) ?? [])
        .find(other => other !== url && new URL(other).origin === new URL(url).origin);
    }
  }

  public get headers(): HttpHeaders {
    return this.content.headers;
  }

  /** Whether there is a document after the operations so far. */
  public get exists(): boolean {
    return this.fate ? this.fate === 'created' : this.found !== 'nothing' || this.now.size > 0;
  }

  /** Whether `before` is all that the document holds. */
  public get isWhole(): boolean {
    return this.found !== 'forbidden' && this.content.problem === undefined && this.declared.length === 0;
  }

  public get isContainer(): boolean {
    return this.found === 'nothing' ? this.fate === 'created' && this.url.endsWith('/') : this.wasContainer;
  }

  public get deleted(): RDF.Quad[] {
    return [...this.before].filter(([line]) => !this.now.has(line)).map(([, triple]) => triple);
  }

  public get inserted(): RDF.Quad[] {
    return [...this.now].filter(([line]) => !this.before.has(line)).map(([, triple]) => triple);
  }

  /** What a walk sees of it. */
  public toContent(): IContent {
    return { ...this.content, quads: this.fate === 'dropped' ? [] : [...this.now.values(), ...this.declared] };
  }

  /** The objects of what the document says of itself with a predicate. */
  private valuesOf(predicate: string): string[] {
    return this.content.quads
      .filter(quad => quad.predicate.value === predicate && documentUrl(quad.subject.value) === this.url)
      .filter(({ subject }) => !subject.value.includes('#'))
      .map(({ object }) => object.value);
  }
}
