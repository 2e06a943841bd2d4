// The requests that take a document from what was read to what the update has made of it.
import type { IHttpRequest } from '@mapless/model';
import { formatPattern, spellTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Copy } from './Copy';
import { blankNodesOf } from './Copy';

const N3 = 'text/n3';
const SPARQL = 'application/sparql-update';

/** The ways to write a copy, in the order in which to try them. The next is for a server that does not take the one before. */
export function requestsFor(copy: Copy): IHttpRequest[] {
  const { url, headers, state } = copy;
  const { etag, 'last-modified': modified, 'accept-patch': offered = '' } = headers;
  const condition: Record<string, string> =
    state === 'missing'
      ? { 'if-none-match': '*' }
      : etag?.startsWith('"')
        ? { 'if-match': etag }
        : modified
          ? { 'if-unmodified-since': modified }
          : {};
  const request = (method: 'PATCH' | 'PUT', type: string, body: string): IHttpRequest => ({
    url,
    method,
    body,
    readsErrors: true,
    headers: { 'content-type': type, ...condition },
  });
  const whole = request('PUT', 'text/turtle', [...copy.now.keys()].map(line => `${line} .\n`).join(''));
  const { deleted, inserted } = copy;
  const isTurtle = /^text\/turtle|^application\/(?:trig|n-quads|n-triples)/u.test(headers['content-type'] ?? '');
  const isReplaceable = copy.isWhole && 'if-match' in condition && isTurtle;
  const blankNodes = [...deleted, ...inserted].flatMap(blankNodesOf);
  if (blankNodes.some(isOldIn(copy))) {
    // A patch can name a blank node only by a pattern, which may fit others, and which servers do not bind to one.
    if (!isReplaceable) {
      throw new Error(
        `A blank node of ${url} can change only if the whole document is replaced. That needs Turtle with a strong ETag.`,
      );
    }
    return [whole];
  }
  const patches = [
    request('PATCH', N3, n3Patch(deleted, inserted)),
    request('PATCH', SPARQL, sparqlUpdate(deleted, inserted)),
  ];
  if (blankNodes.length > 0) {
    // The Solid Protocol allows none in an N3 Patch, though some servers take them.
    patches.reverse();
  }
  const wanted = patches.filter(patch => offered.includes(patch.headers['content-type']));
  const mayPut = state === 'missing' || (blankNodes.length > 0 && isReplaceable);
  return [...(wanted.length > 0 ? wanted : patches), ...(mayPut ? [whole] : [])];
}

function isOldIn({ before }: Copy): (label: string) => boolean {
  const labels = new Set([...before.values()].flatMap(blankNodesOf));
  return label => labels.has(label);
}

/** Solid Protocol 0.11, section 5.3.1. */
function n3Patch(deleted: readonly RDF.Quad[], inserted: readonly RDF.Quad[]): string {
  const formula = (name: string, triples: readonly RDF.Quad[]): string =>
    triples.length === 0
      ? ''
      : ` ;\n  solid:${name} {\n${triples.map(triple => `    ${formatPattern(triple)} .\n`).join('')}  }`;
  return `@prefix solid: <http://www.w3.org/ns/solid/terms#> .\n_:patch a solid:InsertDeletePatch${formula('deletes', deleted)}${formula('inserts', inserted)} .\n`;
}

function sparqlUpdate(deleted: readonly RDF.Quad[], inserted: readonly RDF.Quad[]): string {
  const block = (verb: string, triples: readonly RDF.Quad[]): string[] =>
    triples.length === 0
      ? []
      : [
          `${verb} DATA {\n${triples.map(({ subject, predicate, object }) => `  ${[subject, predicate, object].map(spellTerm).join(' ')} .\n`).join('')}}`,
        ];
  return `${[...block('DELETE', deleted), ...block('INSERT', inserted)].join(' ;\n')}\n`;
}
