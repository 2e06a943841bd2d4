import { messageOf } from '@mapless/model/lib/internal';
import { SaxesParser } from '@rubensworks/saxes';
import type { IParseTask, OnQuad } from '../tasks';
import { DepthError, inPieces } from '../tasks';
import { defineEntities } from './entities';
import { Grammar } from './Grammar';

type Task = Pick<IParseTask, 'baseIRI' | 'factory'>;

export async function parseRdfXml(task: IParseTask, onQuad: OnQuad): Promise<void> {
  const text = withoutLead(task.text);
  const write = open(task, onQuad, () => text.length);
  await inPieces({ ...task, text }, write);
  write(null);
}

export async function parseRdfXmlPieces(texts: AsyncIterable<string>, task: Task, onQuad: OnQuad): Promise<void> {
  let length = 0;
  const write = open(task, onQuad, () => length);
  for await (const text of texts) {
    length += text.length;
    write(length === text.length ? withoutLead(text) : text);
  }
  write(null);
}

/** Templates leave blank lines before the declaration, which XML forbids. */
function withoutLead(text: string): string {
  return text.replace(/^(\s+)<\?xml\s[^>]*>/u, '$1');
}

/** Gives a function that takes the text piece by piece, and `null` at its end. */
function open(task: Task, onQuad: OnQuad, length: () => number): (text: string | null) => void {
  const xml = new SaxesParser({ xmlns: true, position: true });
  const grammar = new Grammar(task.baseIRI, task.factory, onQuad);
  task.factory.locateBy(() => {
    const { line } = xml;
    return () => line;
  });
  xml.on('doctype', doctype => defineEntities(doctype, xml.ENTITIES, length));
  xml.on('opentag', tag => {
    grammar.open(tag);
    // Only an XML literal keeps these. With this many handlers V8 stores the tokenizer as a map, which halves its speed.
    if (grammar.isInLiteral) {
      xml.on('comment', comment => grammar.markup(`<!--${comment}-->`));
      xml.on('processinginstruction', ({ target, body }) => grammar.markup(`<?${target}${body && ' '}${body}?>`));
    }
  });
  xml.on('closetag', tag => grammar.close(tag));
  xml.on('text', part => grammar.text(part));
  xml.on('cdata', part => grammar.text(part));
  return text => {
    try {
      xml.write(text);
    } catch (cause) {
      const reason = messageOf(cause).replace(/^\d+:\d+: /u, '');
      throw cause instanceof DepthError
        ? cause
        : new Error(`Invalid RDF/XML on line ${xml.line}: ${reason}`, { cause });
    }
  };
}
