import { messageOf } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import { Parser } from 'n3';
import { ILLEGAL_IN_IRI, MalformedIris } from './MalformedIris';
import type { IParseTask, OnQuad } from './tasks';
import { DepthError, inPieces, lineAt, MAX_DEPTH, PIECE } from './tasks';

/** Triple terms are compared and written by recursion. */
const MAX_TRIPLE_TERM_DEPTH = 64;

/** An IRI, or anything else in which `<` can stand: `<<`, N3's arrows, a comment, an escape, or a string. */
const IRIS =
  /<<|<[=-]\s|<([^<>\n]*)>|#.*|\\.|"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"""|'''[^'\\]*(?:(?:\\[^]|'(?!''))[^'\\]*)*'''|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?/gu;

/** Parses the format of the media type, and nothing else. */
export async function parseTurtle(task: IParseTask, onQuad: OnQuad, format = task.mediaType): Promise<void> {
  const { baseIRI, factory } = task;
  const options = { format, baseIRI, factory, blankNodePrefix: '', maxTripleTermDepth: MAX_TRIPLE_TERM_DEPTH };
  const parser = new Parser(options);
  const checkDepth = (): void => {
    if ((parser as unknown as { _contextStack: unknown[] })._contextStack.length > MAX_DEPTH) {
      throw new DepthError();
    }
  };
  // N3.js needs only `on` of a stream, and then parses each piece at once. A real one costs half as much again.
  const input: Record<string, (piece?: string) => void> = {};
  const stream = { on: (event: string, listener: () => void) => (input[event] = listener) };
  parser.parse(stream as never, (error, quad) => {
    checkDepth();
    if (error) {
      throw error;
    }
    if (quad) {
      onQuad(quad);
    }
  });
  await inPieces(task, piece => {
    input.data(piece);
    checkDepth();
  });
  input.end();
}

/** Parses Turtle, TriG, N-Triples and N-Quads alike, and goes on after a malformed IRI. */
export async function parseTurtleLeniently(task: IParseTask, onQuad: OnQuad): Promise<void> {
  const malformed = new MalformedIris();
  const text = await repaired(task, malformed);
  const format = task.mediaType === 'text/n3' ? task.mediaType : '';
  const quads: RDF.Quad[] = [];
  try {
    await parseTurtle({ ...task, text }, quad => quads.push(quad), format);
  } catch (error) {
    // A dot is missing, and the next subject was taken for the name of a graph.
    if (messageOf(error).startsWith('Expected dot to follow quad')) {
      quads.pop();
    }
    throw error;
  } finally {
    quads.filter(quad => !malformed.spoil(quad)).forEach(quad => onQuad(quad));
  }
  malformed.throwIfAny();
}

/** The text with a stand-in for each malformed IRI. */
async function repaired({ text, rest }: IParseTask, malformed: MalformedIris): Promise<string> {
  let result = '';
  let copied = 0;
  let restAt = PIECE;
  for (const { 0: token, 1: iri, index } of text.matchAll(IRIS)) {
    if (iri !== undefined && isMalformed(iri)) {
      result += `${text.slice(copied, index)}<${malformed.add(iri, () => lineAt(text, index))}>`;
      copied = index + token.length;
    }
    if (index > restAt) {
      restAt = index + PIECE;
      await rest();
    }
  }
  return result + text.slice(copied);
}

function isMalformed(written: string): boolean {
  const iri = written.replaceAll(/\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}/gu, escape => {
    const code = Number.parseInt(escape.slice(2), 16);
    return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? escape : String.fromCodePoint(code);
  });
  // Before the first slash, a colon can only end a scheme.
  return ILLEGAL_IN_IRI.test(iri) || /^(?![a-z][a-z\d+.-]*:|[#?])[^/:]*:/iu.test(iri);
}
