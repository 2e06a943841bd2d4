import type * as RDF from '@rdfjs/types';
import { type IDocument, parseDocument } from './parseDocument';

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

interface IWalk {
  documents: IDocument[];
  requests: string[];
  failures: string[];
}

/** The least set of documents that holds the seeds and is closed under links and redirects. */
export async function walk(
  seeds: string[],
  linksOf: (document: IDocument) => RDF.Term[],
  get: (url: string) => Promise<Response>,
): Promise<IWalk> {
  const documents: IDocument[] = [];
  const failures: string[] = [];
  // Iterating a set also visits what is added meanwhile.
  const urls = new Set(seeds.flatMap(urlOf));
  for (const url of urls) {
    const response = await get(url);
    const text = await response.text();
    const location = response.headers.get('location');
    if (REDIRECTS.has(response.status) && location !== null) {
      urlOf(new URL(location, url).href).forEach(target => urls.add(target));
      continue;
    }
    const document = response.ok ? read(url, text, response.headers.get('content-type') ?? '') : undefined;
    if (document) {
      documents.push(document);
      irisOf(linksOf({ ...document, link: response.headers.get('link') ?? undefined }))
        .flatMap(urlOf)
        .forEach(target => urls.add(target));
    } else {
      failures.push(url);
    }
  }
  return { documents, requests: [...urls].sort(), failures: failures.sort() };
}

export function irisOf(terms: RDF.Term[]): string[] {
  return terms.filter(term => term.termType === 'NamedNode').map(term => term.value);
}

/** The URL at which an IRI is looked up, if there is one. */
function urlOf(iri: string): string[] {
  return /^https?:/iu.test(iri) && URL.canParse(iri) ? [new URL(iri.split('#')[0]).href] : [];
}

function read(url: string, text: string, type: string): IDocument | undefined {
  if (type.includes('html')) {
    // Counting it as a failure would give a wrong answer that looks right.
    throw new Error(`The reference does not read HTML, which ${url} is`);
  }
  try {
    return parseDocument(url, text, type);
  } catch {
    return undefined;
  }
}
