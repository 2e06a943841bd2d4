import { DepthError, inPieces } from '@mapless/look-up';
import type { IPiecesTask, IReadTask, OnQuad } from '@mapless/model';
import { messageOf } from '@mapless/model';
import { Grammar } from './Grammar';
import { Tokenizer } from './Tokenizer';

export async function parseRdfXml(task: IReadTask, onQuad: OnQuad): Promise<void> {
  const write = writerFor(task, onQuad);
  await inPieces(task, write);
  write(null);
}

export async function parseRdfXmlPieces(
  texts: AsyncIterable<string>,
  task: IPiecesTask,
  onQuad: OnQuad,
): Promise<void> {
  const write = writerFor(task, onQuad);
  for await (const text of texts) {
    write(text);
  }
  write(null);
}

/** Templates leave blank lines before the declaration, which XML forbids. */
function withoutLateDeclaration(text: string): string {
  return text.replace(/^(\s+)<\?xml\s[^>]*>/u, '$1');
}

/** Gives a function that takes the text piece by piece, and `null` at its end. */
function writerFor({ baseIRI, factory }: IPiecesTask, onQuad: OnQuad): (text: string | null) => void {
  const tokenizer = new Tokenizer(new Grammar(baseIRI, factory, onQuad));
  let isFirst = true;
  factory.locateBy(() => {
    const { line } = tokenizer;
    return () => line;
  });
  return text => {
    try {
      tokenizer.write(isFirst && text ? withoutLateDeclaration(text) : text);
      isFirst = false;
    } catch (cause) {
      const reason = messageOf(cause).replace(/^\d+:\d+: /u, '');
      throw cause instanceof DepthError
        ? cause
        : new Error(`Invalid RDF/XML on line ${tokenizer.line}: ${reason}`, { cause });
    }
  };
}
