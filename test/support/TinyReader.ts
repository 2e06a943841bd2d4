// Reads documents with some formats, without an engine. IRIs are relative to one base, as in `TinyWeb`.
import { jsonLd } from '../../packages/actor-format-json-ld/lib/format';
import { markup } from '../../packages/actor-format-markup/lib/markup';
import { RDF_XML } from '../../packages/actor-format-rdf-xml/lib/format';
import { NOTATION3, TURTLE } from '../../packages/actor-format-turtle/lib/formats';
import { Agent, Formats } from '@mapless/look-up/internal';
import type { IContent, IFormat, IHttpClient, IOptions } from '@mapless/model';
import { resolveOptions } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';

export const BASE = 'http://web.test/';
export const USUAL_FORMATS = [TURTLE, NOTATION3, RDF_XML, jsonLd(), markup()];

export interface IServed {
  type: string;
  body: string | Uint8Array;
  headers?: Record<string, string>;
}

const SHORT: [string, string][] = [
  [BASE, ''],
  ['urn:x:', ''],
  ['http://www.w3.org/1999/02/22-rdf-syntax-ns#type', 'a'],
  ['http://www.w3.org/1999/02/22-rdf-syntax-ns#', 'rdf:'],
  ['http://www.w3.org/2001/XMLSchema#', 'xsd:'],
];

const short = (text: string): string => SHORT.reduce((rest, [long, name]) => rest.replaceAll(long, name), text);

/** The documents of one query, which share their JSON-LD contexts. */
export class TinyReader {
  /** What was asked for, in order. */
  public readonly requests: string[] = [];
  public readonly agent: Agent;

  public constructor(
    documents: Record<string, IServed>,
    formats: IFormat[] = USUAL_FORMATS,
    options: Partial<IOptions> = {},
  ) {
    const client: IHttpClient = {
      request: async ({ url }) => {
        this.requests.push(short(url));
        const { type = '', body = '', headers } = documents[short(url)] ?? {};
        const status = short(url) in documents ? 200 : 404;
        return { status, statusText: '', headers: { ...headers, 'content-type': type }, body: Buffer.from(body) };
      },
      close: () => undefined,
    };
    this.agent = new Agent(client, new Formats(formats), { ...resolveOptions(() => undefined), ...options });
  }

  public content(name: string): Promise<IContent> {
    return this.agent.document(BASE + name);
  }

  /** The sorted triples of a document, and then its warnings, each after a `!`. */
  public async lines(name: string): Promise<string[]> {
    const { quads, problem, doubt } = await this.content(name).catch(({ message }: Error): Partial<IContent> => ({
      problem: message,
    }));
    return [...linesOf(quads ?? []), ...[problem, doubt].flatMap(warning => (warning ? `! ${short(warning)}` : []))];
  }
}

/** The lines of a document that is served as `doc`. */
export function read(type: string, body: IServed['body'], others: Record<string, IServed> = {}): Promise<string[]> {
  return new TinyReader({ doc: { type, body }, ...others }).lines('doc');
}

/** Like `read`, for a test that is about values alone: no quotation marks, no datatypes, and `_` for any blank node. */
export async function readValues([type, body]: [string, string]): Promise<string[]> {
  const plain = (line: string): string => line.replace(/"([^]*)"(?:\^\^.*)?/u, '$1').replaceAll(/(?<!\S)_\d+/gu, '_');
  return (await read(type, body)).map(line => (line.startsWith('!') ? line : plain(line)));
}

/** Blank nodes are numbered as they come, and `urn:x:` is left out. */
function linesOf(quads: readonly RDF.Quad[]): string[] {
  const labels = new Map<string, string>();
  const written = (term: RDF.Term): string => {
    if (term.termType === 'BlankNode') {
      labels.set(term.value, labels.get(term.value) ?? `_${labels.size + 1}`);
      return labels.get(term.value)!;
    }
    if (term.termType === 'Literal') {
      const type = term.datatype.value.endsWith('#string') ? '' : `^^${short(term.datatype.value)}`;
      return `"${term.value}"${term.language ? `@${term.language}` : type}`;
    }
    return term.termType === 'Quad' ? `<<( ${line(term)} )>>` : short(term.value);
  };
  const line = ({ subject, predicate, object, graph }: RDF.BaseQuad): string =>
    [subject, predicate, object, graph].map(written).join(' ').trimEnd();
  return [...new Set(quads.map(line))].sort();
}
