import type { IFormat, IPiecesTask, OnQuad } from '@mapless/model';
import { detached } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import type { IBody } from '../bodies';
import { chunksOf, LARGE } from '../bodies';
import { decode } from '../decoding';
import type { Formats } from '../Formats';
import type { IParsed } from '../parsing';
import { problemOf, sentences } from '../parsing';
import { sniff, SNIFFED_TYPES } from '../sniffing';
import type { Terms } from '../Terms';
import { PieceDecoder } from './PieceDecoder';

const DF = new DataFactory();
/** The types under which dumps are served. */
const DUMP_TYPES =
  /^(?:|text\/plain|(?:application|text)\/xml|(?:application|binary)\/octet-stream|application\/(?:x-)?gzip)$/u;
/** A page of Hydra or TREE has controls that change what the rest of it means. */
const PAGE = /w3\.org\/ns\/hydra\/core#|w3id\.org\/tree#/u;
/** How long pieces are parsed before the event loop gets a turn. */
const SLICE_MS = 20;

type Task = IPiecesTask & { factory: Terms };

export interface IParsedInPieces extends IParsed {
  /** How many triples the document had. `quads` has only those that were kept. */
  triples: number;
  doubt?: string;
}

/**
 * Parses a large body while it arrives. Gives nothing, and reads nothing, if it has to be parsed whole.
 * @param sift Takes each piece, and gives the triples to keep.
 */
export async function parseInPieces(
  body: IBody,
  task: Task,
  formats: Formats,
  sift: (quads: RDF.Quad[]) => readonly RDF.Quad[],
): Promise<IParsedInPieces | undefined> {
  const format = formatOf(body, task, formats);
  if (!format?.readPieces) {
    return undefined;
  }
  const terms = task.factory;
  const decoder = new PieceDecoder(task.headers);
  const sifted: IParsedInPieces = { quads: [], triples: 0 };
  let piece: RDF.Quad[] = [];
  function handOver(): void {
    const given = piece;
    piece = [];
    sifted.triples += given.length;
    const kept = given.length > 0 ? sift(given) : given;
    kept.forEach(quad => sifted.quads.push(kept === given ? quad : copyOf(quad, sifted.quads.at(-1))));
  }
  async function* texts(): AsyncGenerator<string> {
    let since = performance.now();
    for await (const text of decoder.textsOf(chunksOf(body))) {
      yield text;
      handOver();
      if (performance.now() - since > SLICE_MS) {
        await task.pause();
        since = performance.now();
      }
    }
  }
  const onQuad: OnQuad = quad => terms.keeps(quad) && piece.push(quad);
  terms.forgetLabels();
  const failure = await format.readPieces(texts(), task, onQuad).catch(problemOf);
  handOver();
  const problem = sentences(failure || undefined, terms.problem && problemOf(terms.problem), decoder.problem);
  return { ...sifted, problem, doubt: decoder.doubt };
}

/** The format of a body, if that is certain enough. What was read in pieces cannot be tried again as another format. */
function formatOf({ body }: IBody, { mediaType, headers }: Task, formats: Formats): IFormat | undefined {
  const { text } = decode({ body: body.subarray(0, LARGE), headers });
  const declared = formats.of(mediaType);
  const likely = formats.of(sniff(text) ?? '');
  if (PAGE.test(text) || declared?.isBinary) {
    return undefined;
  }
  if (DUMP_TYPES.test(mediaType)) {
    return likely;
  }
  // Only the usual formats can be known by their looks, so an added one is taken at its word.
  return declared === likely || !SNIFFED_TYPES.some(type => formats.of(type) === declared) ? declared : undefined;
}

/** A triple that keeps no piece of the text alive, and shares what terms it can with the one before. */
function copyOf(quad: RDF.Quad, before?: RDF.Quad): RDF.Quad {
  const own = <T extends RDF.Term>(term: T, known?: T): T => (term.equals(known) ? known! : (copyOfTerm(term) as T));
  return DF.quad(
    own(quad.subject, before?.subject),
    own(quad.predicate, before?.predicate),
    own(quad.object),
    own(quad.graph, before?.graph),
  );
}

function copyOfTerm(term: RDF.Term): RDF.Term {
  switch (term.termType) {
    case 'NamedNode':
      return DF.namedNode(detached(term.value));
    case 'Literal': {
      const { value, language, direction, datatype } = term;
      return DF.literal(detached(value), language ? { language, direction } : DF.namedNode(detached(datatype.value)));
    }
    case 'Quad':
      return copyOf(term as RDF.Quad);
    default:
      return term;
  }
}
