import type { Follow, IDocument, IPiecewise, Keeps } from '@mapless/model';
import { documentUrl, piecewise, RDF_TYPE } from '@mapless/model';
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
  if (members.length === 0) {
    return;
  }
  const binary = binaryAmong(members, document);
  for (const triple of members) {
    if (!binary.has(triple.object.value)) {
      follow(triple.object.value, triple);
    }
  }
}

/** Passes over the binary members of a container. */
function exceptBinaryMembers(document: IDocument, follow: Follow): Follow {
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
 * The methods of a link rule that takes each link from a single triple. They pass over a container's binary members,
 * and follow the links of a large document piece by piece. The links of a container wait for its end, which may tell
 * that a member is binary.
 * @param reads Picks out the triples from which `extractLinks` can take a link.
 */
export function tripleByTriple(extractLinks: IPiecewise['extract'], reads: Keeps): IPiecewise {
  const containers = new Set<number>();
  const isContainerType = ({ predicate, object }: RDF.Quad): boolean =>
    predicate.value === RDF_TYPE && CONTAINER.test(object.value);
  return piecewise(
    (document, follow) => extractLinks(document, exceptBinaryMembers(document, follow)),
    (piece, follow) => {
      if (containers.has(piece.id) || membersOf(piece).length > 0 || piece.quads.some(isContainerType)) {
        containers.add(piece.id);
        return triple => reads(triple) || tellsOfMembers(triple);
      }
      extractLinks(piece, follow);
      return tellsOfMembers;
    },
  );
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
  for (const triple of quads) {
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
