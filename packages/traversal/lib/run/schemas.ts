import type { IContent, LookUps } from '@mapless/look-up/lib/internal';
import { MAX_REDIRECTS } from '@mapless/look-up/lib/internal';
import { documentUrl } from '@mapless/model';
import { messageOf, optionError, withoutCredentials } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';

const MEDIA_TYPES: Record<string, string> = {
  rdf: 'application/rdf+xml',
  owl: 'application/rdf+xml',
  xml: 'application/rdf+xml',
  jsonld: 'application/ld+json',
  json: 'application/ld+json',
  html: 'text/html',
  nq: 'application/n-quads',
};

/** The triples of the schemas. One that cannot be read whole fails the query, whose answer would lack rows. */
export async function readSchemas(schemas: readonly string[], lookUps: LookUps): Promise<RDF.Quad[]> {
  const read = async (schema: string): Promise<RDF.Quad[]> => {
    const url = documentUrl(schema);
    try {
      const { quads, problem } = await (url ? fetchSchema(url, lookUps) : readFile(schema, lookUps));
      if (problem !== undefined) {
        throw new Error(problem);
      }
      return quads;
    } catch (cause) {
      const problem = `cannot read ${withoutCredentials(schema)}: ${messageOf(cause).replace(/\.$/u, '')}.`;
      throw url ? new Error(`--schema ${problem}`, { cause }) : optionError('schema', problem);
    }
  };
  return (await Promise.all(schemas.map(read))).flat();
}

async function fetchSchema(url: string, lookUps: LookUps): Promise<IContent> {
  for (let redirects = 0, trusted = true; redirects <= MAX_REDIRECTS; redirects++) {
    const outcome = await lookUps.document(url, trusted);
    if ('quads' in outcome) {
      return outcome;
    }
    if (!('redirect' in outcome)) {
      throw new Error('Not RDF');
    }
    url = outcome.redirect;
    trusted = outcome.private ?? false;
  }
  throw new Error(`More than ${MAX_REDIRECTS} redirects`);
}

async function readFile(file: string, lookUps: LookUps): Promise<IContent> {
  // Not imported, so that this package loads in a browser too.
  const files = globalThis.process?.getBuiltinModule?.('node:fs/promises');
  if (!files) {
    throw new Error('there are no files here, so give a URL');
  }
  const { pathToFileURL } = process.getBuiltinModule('node:url');
  const url = file.startsWith('file:') ? new URL(file) : pathToFileURL(file);
  const bytes = await files.readFile(url);
  const mediaType = MEDIA_TYPES[file.slice(file.lastIndexOf('.') + 1).toLowerCase()] ?? 'application/trig';
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]];
  return lookUps.text(new TextDecoder(encoding).decode(bytes), mediaType, url.href);
}
