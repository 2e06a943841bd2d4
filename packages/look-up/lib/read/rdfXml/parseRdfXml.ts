import { messageOf } from '@mapless/model/lib/internal';
import { SaxesParser } from '@rubensworks/saxes';
import type { IParseTask, OnQuad } from '../tasks';
import { DepthError, inPieces } from '../tasks';
import { defineEntities } from './entities';
import { Grammar } from './Grammar';

export async function parseRdfXml(task: IParseTask, onQuad: OnQuad): Promise<void> {
  // Templates leave blank lines before the declaration, which XML forbids.
  const text = task.text.replace(/^(\s+)<\?xml\s[^>]*>/u, '$1');
  const xml = new SaxesParser({ xmlns: true, position: true });
  const grammar = new Grammar(task.baseIRI, task.factory, onQuad);
  task.factory.locate = () => {
    const { line } = xml;
    return () => line;
  };
  xml.on('doctype', doctype => defineEntities(doctype, xml.ENTITIES, text.length));
  xml.on('opentag', tag => grammar.open(tag));
  xml.on('closetag', tag => grammar.close(tag));
  xml.on('text', part => grammar.text(part));
  xml.on('cdata', part => grammar.text(part));
  // Only an XML literal keeps these. With this many handlers V8 stores the tokenizer as a map, which halves its speed.
  if (/parseType\s*=\s*["'](?!Resource|Collection)/u.test(text)) {
    xml.on('comment', comment => grammar.markup(`<!--${comment}-->`));
    xml.on('processinginstruction', ({ target, body }) => grammar.markup(`<?${target}${body && ' '}${body}?>`));
  }
  try {
    await inPieces({ ...task, text }, piece => xml.write(piece));
    xml.close();
  } catch (cause) {
    const reason = messageOf(cause).replace(/^\d+:\d+: /u, '');
    throw cause instanceof DepthError ? cause : new Error(`Invalid RDF/XML on line ${xml.line}: ${reason}`, { cause });
  }
}
