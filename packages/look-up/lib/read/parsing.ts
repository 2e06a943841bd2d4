import type { ITypedLink } from '@mapless/hypermedia';
import type { IReadTask, OnQuad } from '@mapless/model';
import { detached, messageOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Formats } from './Formats';
import { sniff } from './sniffing';
import type { Terms } from './Terms';

export interface IParsed {
  quads: RDF.Quad[];
  /** Why `quads` may not be all that the document holds. */
  problem?: string;
  /** Set if the document has no data of its own: its links to its other forms. */
  alternates?: ITypedLink[];
}

/** A document that is to be parsed, before its format is known. */
export interface IParseTask extends Omit<IReadTask, 'rdfTypes' | 'readEmbedded' | 'onNoData'> {
  factory: Terms;
}

/** A parser's message may quote a token of any length. */
const MAX_PROBLEM_LENGTH = 400;

/** Parses a document as its media type says. If that gives nothing, it is parsed as what it looks like. */
export async function parse(task: IParseTask, formats: Formats): Promise<IParsed> {
  const { text, mediaType } = task;
  // RDFa finds stray triples in RDF/XML, so the content alone decides about plain XML.
  const type = mediaType.endsWith('/xml') ? (sniff(text) ?? mediaType) : mediaType;
  const format = formats.of(type);
  const declared = await parseAs(type, task, formats);
  if (declared.quads.length > 0 || format?.isBinary || (declared.problem === undefined && !format?.isPage)) {
    return declared;
  }
  const likely = sniff(text);
  if (!likely || likely === type || (format && formats.of(likely) === format)) {
    return { alternates: [], ...declared };
  }
  const guessed = await parseAs(likely, task, formats);
  // An error page under an RDF type is a failure, and not a document that happens to be empty.
  const isBetter = guessed.quads.length > 0 || !format;
  return { alternates: [], ...(isBetter ? guessed : declared) };
}

async function parseAs(type: string, given: IParseTask, formats: Formats): Promise<IParsed> {
  const { factory: terms } = given;
  const parsed: IParsed = { quads: [] };
  // Spreading an object into a larger one is slow in V8, and this runs for every document.
  const task: IReadTask = {
    text: given.text,
    bytes: given.bytes,
    mediaType: type,
    baseIRI: given.baseIRI,
    headers: given.headers,
    factory: terms,
    pause: given.pause,
    loadContext: given.loadContext,
    processedContexts: given.processedContexts,
    rdfTypes: formats.rdfTypes,
    readEmbedded: ({ line, ...part }, onQuad) =>
      fromLine(line, terms, () => read({ ...task, ...part, bytes: undefined, headers: {} }, formats, onQuad)),
    onNoData: links => void (parsed.alternates = links),
  };
  terms.reset();
  try {
    await read(task, formats, quad => terms.keeps(quad) && parsed.quads.push(quad));
    parsed.problem = terms.problem && problemOf(terms.problem);
    return parsed;
  } catch (error) {
    const problem = sentences(problemOf(error), terms.problem) ?? '';
    // A format can have its own copy of this package, so the class would not tell.
    const isTooDeep = (error as Error | undefined)?.name === 'DepthError';
    return { ...parsed, quads: isTooDeep ? [] : [...parsed.quads], problem: detached(problem) };
  }
}

function read(task: IReadTask, formats: Formats, onQuad: OnQuad): Promise<void> | void {
  const { mediaType, text, bytes } = task;
  const format = formats.of(mediaType);
  if (!format) {
    throw new Error(mediaType ? `No parser for the media type ${mediaType}` : 'The response has no media type');
  }
  return format.read(
    format.isBinary && !bytes ? { ...task, text: '', bytes: new TextEncoder().encode(text) } : task,
    onQuad,
  );
}

/** Reads a part of a document that starts on some line, so that its errors and warnings name the document's lines. */
async function fromLine(line: number, terms: Terms, readPart: () => Promise<void> | void): Promise<void> {
  terms.locateBy(undefined);
  terms.linesBefore = line - 1;
  try {
    await readPart();
  } catch (cause) {
    const inDocument = (own: string): string => String(Number(own) + line - 1);
    throw new Error(messageOf(cause).replace(/(?<= on line )\d+/u, inDocument), { cause });
  } finally {
    terms.linesBefore = 0;
  }
}

export function problemOf(error: unknown): string {
  const message = messageOf(error);
  const half = MAX_PROBLEM_LENGTH / 2;
  return detached(message.length > MAX_PROBLEM_LENGTH ? `${message.slice(0, half)}…${message.slice(-half)}` : message);
}

/** Joins the problems that there are. */
export function sentences(...parts: (string | false | undefined)[]): string | undefined {
  return parts.some(Boolean) ? parts.filter(Boolean).join('. ') : undefined;
}
