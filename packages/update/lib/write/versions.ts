// How to tell whether a document is still the one that was read.
import type { HttpHeaders, IContent } from '@mapless/model';
import { formatPattern, formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Copy } from '../Copy';
import { CONTAINS } from '../Copy';
import { relabelled } from '../terms';

export type Conditions = Readonly<Record<string, string>>;

/** What Apache, Jetty, Caddy and others add to the ETag of a response that they compress. */
const COMPRESSION_MARK = /(?:--?|;)(?:gzip|br|zstd|deflate)"$/u;

/** What a server says of a container by itself, and changes with each write to a member. */
const LISTING = /^http:\/\/(?:purl\.org\/dc\/terms\/modified|www\.w3\.org\/ns\/posix\/stat#\w+)$/u;

/** The request headers that tie a write to the version which was read with these response headers. */
export function conditionsOf({ etag, 'last-modified': modified }: HttpHeaders): Conditions {
  if (etag?.startsWith('"')) {
    return { 'if-match': etag };
  }
  return modified ? { 'if-unmodified-since': modified } : {};
}

export function withoutCompressionMark(etag: string): string {
  return etag.replace(COMPRESSION_MARK, '"');
}

/** Whether a new reading of a document has the triples of its copy. A container's listing does not count. */
export function hasSameTriples(copy: Copy, { quads }: IContent): boolean {
  const container = [copy, copy.describes].find(each => each?.isContainer);
  const members = new Set(
    container ? [...copy.content.quads, ...quads].filter(isMembership).map(({ object }) => object.value) : [],
  );
  const counts = (quad: RDF.Quad): boolean =>
    !container || !(isMembership(quad) || members.has(quad.subject.value) || LISTING.test(quad.predicate.value));
  const [before, now] = [copy.content.quads, quads].map(each => linesOf(each.filter(counts)));
  return before.size === now.size && [...before].every(line => now.has(line));
}

/** Whether the headers of two readings tell of the same version, as far as they tell. */
export function hasSameValidators(before: HttpHeaders, now: HttpHeaders): boolean {
  const [one, other] = [before, now].map(({ etag }) => etag && withoutCompressionMark(etag).replace(/^W\//u, ''));
  return one === other && before['last-modified'] === now['last-modified'];
}

function isMembership({ predicate }: RDF.Quad): boolean {
  return predicate.value === CONTAINS;
}

/** Blank nodes are numbered as they come, so two readings of one text give the same lines. */
function linesOf(quads: readonly RDF.Quad[]): Set<string> {
  const labels = new Map<string, string>();
  const labelOf = (label: string): string => labels.get(label) ?? labels.set(label, `b${labels.size}`).get(label)!;
  return new Set(
    quads.map(quad => relabelled(quad, labelOf)).map(quad => `${formatPattern(quad)} ${formatTerm(quad.graph)}`),
  );
}
