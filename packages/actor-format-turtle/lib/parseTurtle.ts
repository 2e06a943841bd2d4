import { PIECE_LENGTH } from '@mapless/look-up';
import type { IPiecesTask, IReadTask, OnQuad } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { Parser } from './Parser';
import { NEEDS_MORE, Scanner } from './Scanner';

export async function parseTurtle(task: IReadTask, onQuad: OnQuad): Promise<void> {
  const scanner = new Scanner(task.text, task.baseIRI, task.factory);
  const parser = new Parser(scanner, task.factory, onQuad);
  for (let pauseAt = PIECE_LENGTH; parser.step();) {
    if (scanner.at > pauseAt) {
      pauseAt = scanner.at + PIECE_LENGTH;
      await task.pause();
    }
  }
}

/** Parses a text that comes in pieces. A step that runs into the end of a piece is taken again with the next piece. */
export async function parseTurtlePieces(
  texts: AsyncIterable<string>,
  { baseIRI, factory }: IPiecesTask,
  onQuad: OnQuad,
): Promise<void> {
  const scanner = new Scanner('', baseIRI, factory);
  let quads: RDF.Quad[] = [];
  const parser = new Parser(scanner, factory, quad => quads.push(quad));
  function read(text: string, isLast: boolean): void {
    scanner.extend(text, isLast);
    let [{ position }, count] = [parser, 0];
    try {
      while (parser.step()) {
        position = parser.position;
        count = quads.length;
      }
    } catch (error) {
      if (error !== NEEDS_MORE) {
        throw error;
      }
      parser.position = position;
      quads.length = count;
    } finally {
      quads.forEach(onQuad);
      quads = [];
    }
  }
  let held = '';
  for await (const text of texts) {
    const end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf(' ')) + 1;
    // A long step is tried again only with twice the text, which keeps the time linear.
    if (end > 0 && held.length + end > scanner.unread) {
      read(held + text.slice(0, end), false);
      held = text.slice(end);
    } else {
      held += text;
    }
  }
  read(held, true);
}
