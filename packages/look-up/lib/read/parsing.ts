import type { ITypedLink } from '@mapless/hypermedia';
import { detached, messageOf } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import { sniff } from './sniffing';
import type { IParseTask, OnQuad, Parse } from './tasks';
import { DepthError } from './tasks';
import { parseTurtle, parseTurtleLeniently } from './turtle';

export interface IParsed {
  quads: RDF.Quad[];
  /** Why `quads` may not be all that the document holds. */
  problem?: string;
  /** Set if the document has no data of its own: its links to its other forms. */
  alternates?: ITypedLink[];
}

const TURTLE = new Set(['text/turtle', 'application/trig', 'application/n-triples', 'application/n-quads', 'text/n3']);
const MARKUP = new Set(['text/html', 'application/xhtml+xml', 'application/xml', 'text/xml', 'image/svg+xml']);

/** A parser's message may quote a token of any length. */
const MAX_PROBLEM_LENGTH = 400;

/** Parses a document as its media type says. If that gives nothing, it is parsed as what it looks like. */
export async function parse(task: IParseTask, parseOther: Parse): Promise<IParsed> {
  const { text, mediaType } = task;
  // RDFa finds stray triples in RDF/XML, so the content alone decides about plain XML.
  const type = mediaType.endsWith('/xml') ? (sniff(text) ?? mediaType) : mediaType;
  const declared = await parseAs(type, task, parseOther);
  if (declared.quads.length > 0 || (declared.problem === undefined && !MARKUP.has(type))) {
    return declared;
  }
  const likely = sniff(text);
  const family = familyOf(type);
  if (!likely || familyOf(likely) === family) {
    return { alternates: [], ...declared };
  }
  const guessed = await parseAs(likely, task, parseOther);
  // An error page under an RDF type is a failure, and not a document that happens to be empty.
  const isBetter = guessed.quads.length > 0 || family === undefined;
  return { alternates: [], ...(isBetter ? guessed : declared) };
}

function familyOf(type: string): 'turtle' | 'rdfXml' | 'json' | 'markup' | undefined {
  if (TURTLE.has(type)) {
    return 'turtle';
  }
  if (MARKUP.has(type)) {
    return 'markup';
  }
  return type === 'application/rdf+xml' ? 'rdfXml' : /[/+]json$/u.test(type) ? 'json' : undefined;
}

async function parseAs(type: string, task: IParseTask, parseOther: Parse): Promise<IParsed> {
  const parsed: IParsed = { quads: [] };
  const onQuad: OnQuad = quad => parsed.quads.push(quad);
  const typed = type === task.mediaType ? task : { ...task, mediaType: type };
  try {
    switch (familyOf(type)) {
      case 'turtle':
        await parseTurtle(typed, onQuad).catch(error => {
          if (error instanceof DepthError) {
            throw error;
          }
          parsed.quads = [];
          return parseTurtleLeniently(typed, onQuad);
        });
        break;
      case 'rdfXml':
        await (await import('./rdfXml')).parseRdfXml(typed, onQuad);
        break;
      case 'json':
        await (await import('./jsonLd')).parseJsonLd(task, onQuad, parseOther.jsonLdOptions);
        break;
      case 'markup':
        await (await import('./markup')).parseMarkup(typed, onQuad, parseOther, links => (parsed.alternates = links));
        break;
      default:
        await parseOther(typed, onQuad);
    }
    return parsed;
  } catch (error) {
    return { ...parsed, quads: error instanceof DepthError ? [] : [...parsed.quads], problem: problemOf(error) };
  }
}

function problemOf(error: unknown): string {
  const message = messageOf(error);
  const half = MAX_PROBLEM_LENGTH / 2;
  return detached(message.length > MAX_PROBLEM_LENGTH ? `${message.slice(0, half)}…${message.slice(-half)}` : message);
}
