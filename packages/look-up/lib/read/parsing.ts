import type { ITypedLink } from '@mapless/hypermedia';
import { detached, messageOf } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import { sniff } from './sniffing';
import type { IParseTask, OnQuad, Parse } from './tasks';
import { DepthError } from './tasks';
import { parseTurtle } from './turtle/parseTurtle';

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

export function familyOf(type: string): 'turtle' | 'rdfXml' | 'json' | 'markup' | undefined {
  if (TURTLE.has(type)) {
    return 'turtle';
  }
  if (MARKUP.has(type)) {
    return 'markup';
  }
  return type === 'application/rdf+xml' ? 'rdfXml' : /[/+]json$/u.test(type) ? 'json' : undefined;
}

async function parseAs(type: string, task: IParseTask, parseOther: Parse): Promise<IParsed> {
  const { factory: terms } = task;
  const parsed: IParsed = { quads: [] };
  const onQuad: OnQuad = quad => terms.keeps(quad) && parsed.quads.push(quad);
  const typed = type === task.mediaType ? task : { ...task, mediaType: type };
  terms.reset();
  try {
    switch (familyOf(type)) {
      case 'turtle':
        await (type === 'text/n3'
          ? parseNotation3(typed, onQuad, () => (parsed.quads = []))
          : parseTurtle(typed, onQuad));
        break;
      case 'rdfXml':
        await (await import('./rdfXml/parseRdfXml')).parseRdfXml(typed, onQuad);
        break;
      case 'json':
        await (await import('./jsonLd/parseJsonLd')).parseJsonLd(task, onQuad, parseOther.jsonLdOptions);
        break;
      case 'markup':
        await (await import('./markup')).parseMarkup(typed, onQuad, parseOther, links => (parsed.alternates = links));
        break;
      default:
        await parseOther(typed, onQuad);
    }
    parsed.problem = terms.problem && problemOf(terms.problem);
    return parsed;
  } catch (error) {
    const problem = sentences(problemOf(error), terms.problem) ?? '';
    return { ...parsed, quads: error instanceof DepthError ? [] : [...parsed.quads], problem: detached(problem) };
  }
}

/** Most of what is served as Notation3 is Turtle, and is then read as that. Its `:` stands for the document. */
async function parseNotation3(given: IParseTask, onQuad: OnQuad, restart: () => void): Promise<void> {
  const task = { ...given, text: `@prefix : <#> . ${given.text}` };
  try {
    await parseTurtle(task, onQuad);
  } catch {
    restart();
    task.factory.reset();
    await (await import('./turtle/parseN3')).parseN3(task, onQuad);
  }
}

export function problemOf(error: unknown): string {
  const message = messageOf(error);
  const half = MAX_PROBLEM_LENGTH / 2;
  return detached(message.length > MAX_PROBLEM_LENGTH ? `${message.slice(0, half)}…${message.slice(-half)}` : message);
}

/** Joins the problems that there are. */
export function sentences(...parts: (string | false | undefined)[]): string | undefined {
  return parts.filter(Boolean).join('. ') || undefined;
}
