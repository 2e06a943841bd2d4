// Drives strategies without an engine. IRIs are relative to one base, in documents, queries and links alike.
import { ActionContext, Bus } from '@comunica/core';
import type { IActionStrategy } from '@mapless/actor-abstract-strategy';
import type { IDocument, ILinkExtractor, IOptions } from '@mapless/model';
import { resolveOptions } from '@mapless/model/internal';
import { Parser } from 'n3';
import { translated } from './translated';

export const BASE = 'http://web.test/';

const PREFIXES = Object.entries({
  dc: 'http://purl.org/dc/terms/',
  foaf: 'http://xmlns.com/foaf/0.1/',
  hydra: 'http://www.w3.org/ns/hydra/core#',
  ldp: 'http://www.w3.org/ns/ldp#',
  owl: 'http://www.w3.org/2002/07/owl#',
  pim: 'http://www.w3.org/ns/pim/space#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  solid: 'http://www.w3.org/ns/solid/terms#',
  tree: 'https://w3id.org/tree#',
  type: 'http://www.w3.org/ns/iana/media-types/',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
})
  .map(([name, iri]) => `PREFIX ${name}: <${iri}>\n`)
  .join('');

let documents = 0;

export const short = (text: string): string => text.replaceAll(BASE, '');

/** @param link Its `Link` header. */
export function documentOf(name: string, turtle: string, link?: string): IDocument {
  const url = BASE + name;
  const quads = new Parser({ baseIRI: url }).parse(PREFIXES + turtle);
  return { id: documents++, url, named: true, quads, headers: { link } };
}

export interface ISetting extends Partial<IOptions> {
  /** The graph pattern of the query. */
  where?: string;
  notify?: (message: string) => void;
}

/** What an actor gives for one query. */
export async function runActor<Output>(
  Actor: new (args: never) => { run(action: never): Promise<Output> },
  parameters: object = {},
  { where = '?s <none> ?o', notify = () => undefined, ...options }: ISetting = {},
): Promise<Output> {
  const query = await translated(`${PREFIXES} SELECT * { ${where} }`, BASE);
  const action: IActionStrategy = {
    strategy: 'tested',
    query,
    options: { ...resolveOptions(() => undefined), ...options },
    context: new ActionContext(),
    notify,
  };
  const args = { name: 'tested', strategy: 'tested', bus: new Bus({ name: 'tested' }), ...parameters };
  return new Actor(args as never).run({ ...action, patterns: query.patterns } as never);
}

/** The links that a rule finds in these documents: sorted, each once, and joined by spaces. */
export function linksOf({ extractor }: { extractor: ILinkExtractor }, ...all: IDocument[]): string {
  const links = new Set<string>();
  all.forEach(document => extractor.extract(document, iri => void links.add(short(iri))));
  return [...links].sort().join(' ');
}
