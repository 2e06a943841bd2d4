import type * as RDF from '@rdfjs/types';
import type { IParseTask, OnQuad } from '../tasks';
import { PIECE } from '../tasks';
import { Parser } from './Parser';
import { MORE, Scanner } from './Scanner';

export async function parseTurtle(task: IParseTask, onQuad: OnQuad): Promise<void> {
  const scanner = new Scanner(task.text, task.baseIRI, task.factory);
  const parser = new Parser(scanner, task.factory, onQuad);
  for (let restAt = PIECE; parser.step();) {
    if (scanner.at > restAt) {
      restAt = scanner.at + PIECE;
      await task.rest();
    }
  }
}

/** The same for a text that comes in pieces. A step that runs into the end of one is taken again with the next. */
export async function parseTurtlePieces(
  texts: AsyncIterable<string>,
  { baseIRI, factory }: Pick<IParseTask, 'baseIRI' | 'factory'>,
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
      if (error !== MORE) {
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
