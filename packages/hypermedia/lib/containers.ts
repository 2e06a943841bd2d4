import type { Follow, IDocument, ILinkExtractor } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import type { Keeps } from '@mapless/model/lib/internal';
import { RDF_TYPE, sifting } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';

const CONTAINS = 'http://www.w3.org/ns/ldp#contains';
const CONTAINER = /^http:\/\/www\.w3\.org\/ns\/ldp#\w*Container$/u;
const NON_RDF_SOURCE = 'http://www.w3.org/ns/ldp#NonRDFSource';
/** Solid servers give a member its media type as a class. */
const MEDIA_CLASSES = 'http://www.w3.org/ns/iana/media-types/';
const FORMATS = new Set(['http://purl.org/dc/terms/format', 'http://www.w3.org/ns/ma-ont#format']);

/** Not SVG, which can hold RDFa, and not `application/octet-stream`, as which RDF is often stored. */
const BINARY =
  /^(?:image\/(?!svg)|audio\/|video\/|font\/|application\/(?:pdf|zip|wasm|msword|epub\+zip|x-tar|x-7z-|vnd\.(?:ms-|openxmlformats-|oasis\.opendocument\.)))/iu;

/** Follows the members of an LDP container, apart from the binary ones. */
export function followMembers(document: IDocument, follow: Follow): void {
  const members = membersOf(document);
  const binary = binaryAmong(members, document);
  for (const triple of members) {
    if (!binary.has(triple.object.value)) {
      follow(triple.object.value, triple);
    }
  }
}

/** For rules that may come upon a container's members by other triples: passes over the binary ones. */
export function exceptBinaryMembers(document: IDocument, follow: Follow): Follow {
  const members = membersOf(document);
  if (members.length === 0) {
    return follow;
  }
  const binary = binaryAmong(members, document);
  return (iri, triple) => {
    if (!binary.has(iri)) {
      follow(iri, triple);
    }
  };
}

/** Whether a triple can bear on which members are followed. */
export function tellsOfMembers(triple: RDF.Quad): boolean {
  const { predicate, object } = triple;
  return predicate.value === CONTAINS || object.value === NON_RDF_SOURCE || mediaTypeIn(triple) !== undefined;
}

/**
 * For a rule that takes each link from one triple, and uses `exceptBinaryMembers`: lets it follow those of a large
 * document piece by piece. Those of a container wait for its end, which may tell that a member is binary.
 */
export function tripleByTriple(extract: ILinkExtractor['extract'], reads: Keeps): ILinkExtractor['extract'] {
  const containers = new Set<number>();
  const isSign = ({ predicate, object }: RDF.Quad): boolean =>
    predicate.value === RDF_TYPE && CONTAINER.test(object.value);
  return sifting(extract, (piece, follow) => {
    if (containers.has(piece.id) || membersOf(piece).length > 0 || piece.quads.some(isSign)) {
      containers.add(piece.id);
      return triple => reads(triple) || tellsOfMembers(triple);
    }
    extract(piece, follow);
    return tellsOfMembers;
  });
}

/** Only a container's own document says what it contains. */
function membersOf({ url, quads }: IDocument): RDF.Quad[] {
  return quads.filter(
    ({ subject, predicate, object }) =>
      predicate.value === CONTAINS &&
      object.termType === 'NamedNode' &&
      (subject.value === url || documentUrl(subject.value) === url),
  );
}

/** A media type decides where there is one, since servers call HTML with RDFa a non-RDF source too. */
function binaryAmong(members: readonly RDF.Quad[], { quads }: IDocument): Set<string> {
  const suspects = new Set<string>();
  const readable = new Set<string>();
  for (const triple of members.length > 0 ? quads : []) {
    const mediaType = mediaTypeIn(triple);
    if (mediaType !== undefined) {
      (BINARY.test(mediaType) ? suspects : readable).add(triple.subject.value);
    } else if (triple.object.value === NON_RDF_SOURCE && triple.predicate.value === RDF_TYPE) {
      suspects.add(triple.subject.value);
    }
  }
  return new Set(members.map(({ object }) => object.value).filter(iri => suspects.has(iri) && !readable.has(iri)));
}

function mediaTypeIn({ predicate, object }: RDF.Quad): string | undefined {
  if (predicate.value === RDF_TYPE) {
    return object.value.startsWith(MEDIA_CLASSES) ? object.value.slice(MEDIA_CLASSES.length) : undefined;
  }
  return object.termType === 'Literal' && FORMATS.has(predicate.value) ? object.value : undefined;
}
