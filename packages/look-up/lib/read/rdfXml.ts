import { messageOf } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import type { IActiveTag } from 'rdfxml-streaming-parser';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { MalformedIris } from './MalformedIris';
import type { IParseTask, OnQuad } from './tasks';
import { DepthError, inPieces, MAX_DEPTH } from './tasks';

interface ISaxParser {
  line: number;
  ENTITIES: Record<string, string>;
  write(text: string): void;
  close(): void;
}

/** Drives the XML parser directly. As a stream it would not notice a document that is cut short. */
export async function parseRdfXml(task: IParseTask, onQuad: OnQuad): Promise<void> {
  const parser = new Parser(task, onQuad);
  // Templates leave blank lines before the declaration, which XML forbids.
  const text = task.text.replace(/^(\s+)<\?xml\s[^>]*>/u, '$1');
  try {
    await inPieces({ ...task, text }, piece => parser.sax.write(piece));
    parser.sax.close();
  } catch (cause) {
    throw cause instanceof DepthError
      ? cause
      : new Error(`Invalid RDF/XML on line ${parser.sax.line}: ${messageOf(cause)}`, { cause });
  }
  parser.malformed.throwIfAny();
}

class Parser extends RdfXmlParser {
  public readonly sax = (this as unknown as { saxParser: ISaxParser }).saxParser;
  public readonly malformed = new MalformedIris();
  private depth = 0;
  private text = '';

  public constructor(
    private readonly task: IParseTask,
    private readonly onQuad: OnQuad,
  ) {
    super({ baseIRI: task.baseIRI, dataFactory: task.factory, allowDuplicateRdfIds: true });
  }

  public override push(quad: RDF.Quad): boolean {
    if (!this.malformed.spoil(quad)) {
      this.onQuad(quad);
    }
    return true;
  }

  public override valueToUri(value: string, activeTag: IActiveTag): RDF.NamedNode {
    try {
      return super.valueToUri(value, activeTag);
    } catch {
      return this.standIn(value);
    }
  }

  public override uriToNamedNode(uri: string): RDF.NamedNode {
    try {
      return super.uriToNamedNode(uri);
    } catch {
      return this.standIn(uri);
    }
  }

  protected override onTag(tag: Parameters<RdfXmlParser['onTag']>[0]): void {
    if (++this.depth > MAX_DEPTH) {
      throw new DepthError();
    }
    this.flushText();
    super.onTag(tag);
  }

  protected override onCloseTag(): void {
    this.depth--;
    this.flushText();
    super.onCloseTag();
  }

  /** A comment or a CDATA section splits a literal, and the library would keep only its last part. */
  protected override onText(text: string): void {
    this.text += text;
  }

  /** Ontologies define entities by other entities. What they expand to is bounded, and external ones are not read. */
  protected override onDoctype(doctype: string): void {
    const entities = this.sax.ENTITIES;
    let budget = 2 ** 20 + 10 * this.task.text.length;
    for (const [, name, , written] of doctype.matchAll(/<!ENTITY\s+([^\s%<]+)\s+(["'])([^<]*?)\2\s*>/gu)) {
      const value = written.replaceAll(/&(#?[\w.-]+);/gu, (reference, inner: string) =>
        inner.startsWith('#') ? String.fromCodePoint(Number(`0${inner.slice(1)}`)) : (entities[inner] ?? reference),
      );
      const get = (): string => {
        if ((budget -= value.length) < 0) {
          throw new Error('Its entities expand to more than ten times its size');
        }
        return value;
      };
      Object.defineProperty(entities, name, { get, configurable: true });
    }
  }

  private flushText(): void {
    if (this.text) {
      super.onText(this.text);
      this.text = '';
    }
  }

  private standIn(iri: string): RDF.NamedNode {
    return this.task.factory.namedNode(this.malformed.add(iri, () => this.sax.line));
  }
}
