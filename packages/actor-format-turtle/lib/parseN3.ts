import { DepthError, inPieces, MAX_DEPTH, MAX_TRIPLE_TERM_DEPTH } from '@mapless/look-up';
import type { IReadTask, OnQuad } from '@mapless/model';
import { Parser } from 'n3';

/** Parses Notation3 with its formulas and paths. It reads a private member of N3.js, whose version is therefore pinned. */
export async function parseN3(task: IReadTask, onQuad: OnQuad): Promise<void> {
  const { baseIRI, factory } = task;
  const options = {
    format: 'text/n3',
    baseIRI,
    factory,
    blankNodePrefix: '',
    maxTripleTermDepth: MAX_TRIPLE_TERM_DEPTH,
  };
  const parser = new Parser(options);
  const checkDepth = (): void => {
    if ((parser as unknown as { _contextStack: unknown[] })._contextStack.length > MAX_DEPTH) {
      throw new DepthError();
    }
  };
  // N3.js needs only `on` of a stream, and then parses each piece at once.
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
